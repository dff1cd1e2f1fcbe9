// The library writes only to its own memory, so each of a fill's arrays has a twin there, which is then copied out.

import { arrayType, checkedNumber, invalid } from './checks.js';
import type { Library } from './library.js';
import { Struct } from './struct.js';
import type { Output, Values } from './types.js';

const OUTPUT = new Struct('output_init', {
  format: 'word',
  // Each of these three is a pointer and a length.
  values: ['word', 2],
  gradients: ['word', 2],
  hessians: ['word', 2],
  pitches: ['word', 2],
  range: ['float', 2],
  strides: ['word', 3],
});

const FLOATS = 0;
const UNIT_FLOATS = 1;
const FORMATS = new Map([
  ['Float32Array', FLOATS],
  ['Uint16Array', 2],
  ['Uint8Array', 3],
  ['Uint8ClampedArray', 3],
]);

export function formatOf(values: Values): number {
  const format = FORMATS.get(arrayType(values));
  if (format === undefined) throw invalid('values must be a Float32Array, a Uint16Array or a Uint8Array');
  return format;
}

/** The arrays of one fill. */
export class Outputs {
  readonly #twins: { array: Values; address: number }[] = [];

  constructor(
    private readonly library: Library,
    private readonly samples: { dimensions: number; count: number },
  ) {}

  /** Returns the address of an array of structs. */
  put(outputs: (Values | Output | null)[]): number {
    const spelledOut = outputs.map((output) => (ArrayBuffer.isView(output) ? { values: output } : (output ?? {})));
    if (spelledOut.some(Array.isArray)) throw invalid('an output must be a typed array, not a plain one');
    const { dimensions } = this.samples;
    const structs = spelledOut.map(({ values, range, gradients, hessians }: Output) => ({
      format: values && (formatOf(values) === FLOATS && range ? UNIT_FLOATS : formatOf(values)),
      values: values && this.#twin(values, 1),
      gradients: gradients && this.floats(gradients, 'gradients', dimensions),
      hessians: hessians && this.floats(hessians, 'hessians', (dimensions * (dimensions + 1)) / 2),
      range: range && [checkedNumber(range.low, 'range.low'), checkedNumber(range.high, 'range.high')],
    }));
    return OUTPUT.put(this.library, ...structs);
  }

  /** Returns the twin's address and length. */
  floats(array: Float32Array, name: string, perSample: number): [number, number] {
    if (arrayType(array) !== 'Float32Array') throw invalid(`${name} must be a Float32Array`);
    return this.#twin(array, perSample);
  }

  copyOut(): void {
    for (const { array, address } of this.#twins) this.library.copyOut(address, array);
  }

  /** The end of an array that is too long is left alone, and the library refuses one that is too short. */
  #twin(whole: Values, perSample: number): [number, number] {
    const array = whole.subarray(0, this.samples.count * perSample);
    const address = this.library.scratch.take(array.byteLength);
    this.#twins.push({ array, address });
    return [address, array.length];
  }
}
