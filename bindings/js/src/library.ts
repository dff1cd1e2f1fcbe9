import { invalid } from './checks.js';
import { SurfletError, type ErrorKind } from './error.js';
import { Scratch } from './scratch.js';

/** By status, from 1. */
const ERROR_KINDS: readonly ErrorKind[] = [
  'invalid-argument',
  'invalid-argument',
  'buffer-too-small',
  'unsupported',
  'recipe',
  'out-of-memory',
];
const BUFFER_TOO_SMALL = 3;

export type Argument = number | bigint;

/** One instance of the module, which is the C library: `include/surflet.h` describes its functions. */
export class Library {
  readonly scratch: Scratch;
  readonly #memory: WebAssembly.Memory;
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #view: DataView;

  constructor(private readonly exports: WebAssembly.Exports) {
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#view = new DataView(this.#memory.buffer);
    this.scratch = new Scratch(this.#memory);
  }

  /** The whole memory. Do not keep it past anything that may grow that. */
  get view(): DataView {
    if (this.#view.buffer !== this.#memory.buffer) this.#view = new DataView(this.#memory.buffer);
    return this.#view;
  }

  /** Calls the C function whose name is `surflet_` and this. */
  call(name: string, ...given: Argument[]): number {
    const exported = this.exports[`surflet_${name}`] as (...given: Argument[]) => number;
    return exported(...given) >>> 0;
  }

  /** Calls one that returns a status. */
  run(name: string, ...given: Argument[]): void {
    this.#throwIfFailed(this.call(name, ...given));
  }

  /** Calls one whose last parameters are a buffer, its length, and a place for the length that it needs. */
  runIntoList(name: string, given: Argument[], elementSize: number, guess: number): { start: number; count: number } {
    const needed = this.scratch.take(4);
    let start = this.scratch.take(guess * elementSize);
    const status = this.call(name, ...given, start, guess, needed);
    const count = this.word(needed);
    if (status === BUFFER_TOO_SMALL) {
      start = this.scratch.take(count * elementSize);
      this.run(name, ...given, start, count, needed);
    } else {
      this.#throwIfFailed(status);
    }
    return { start, count };
  }

  /** Calls one whose last parameter is a place for a pointer, and returns that pointer. */
  runForPointer(name: string, ...given: Argument[]): number {
    const place = this.scratch.take(4);
    this.run(name, ...given, place);
    return this.word(place);
  }

  word(address: number): number {
    return this.view.getUint32(address, true);
  }

  float(address: number): number {
    return this.view.getFloat32(address, true);
  }

  double(address: number): number {
    return this.view.getFloat64(address, true);
  }

  text(address: number): string {
    const rest = new Uint8Array(this.#memory.buffer, address);
    return this.#decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** Copies an array in, and returns its address. */
  put(array: ArrayBufferView): number {
    const address = this.scratch.take(array.byteLength);
    new Uint8Array(this.#memory.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
    return address;
  }

  putText(text: string, name: string): number {
    if (typeof text !== 'string') throw invalid(`${name} must be a string`);
    // A zero would end the text early, and might leave a valid but different recipe.
    return this.put(this.#encoder.encode(text.replaceAll('\0', '\x01') + '\0'));
  }

  /** Fills an array from the memory. */
  copyOut(address: number, array: ArrayBufferView): void {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    bytes.set(new Uint8Array(this.#memory.buffer, address, array.byteLength));
  }

  #throwIfFailed(status: number): void {
    if (status === 0) return;
    const kind = ERROR_KINDS[status - 1] ?? 'internal';
    const message = this.text(this.call('last_error'));
    throw new SurfletError(kind, message, this.call('last_error_line'), this.call('last_error_column'));
  }
}
