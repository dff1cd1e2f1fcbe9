import type { Argument, Library } from './library.js';

const SIZES = { word: 4, float: 4, long: 8, double: 8 };

/** Pointers and lengths are words too. */
type Scalar = keyof typeof SIZES;

/** The members after `struct_size`, in order: a scalar, or an array of them with its length. */
type Members<Name extends string> = Record<Name, Scalar | [Scalar, number]>;

export type Contents<Name extends string> = Partial<Record<Name, Argument | ArrayLike<Argument>>>;

/** One of the header's structs, laid out as C does. */
export class Struct<Name extends string> {
  readonly size: number;
  readonly #places = new Map<string, { scalar: Scalar; offset: number }>();

  constructor(
    private readonly init: string,
    members: Members<Name>,
  ) {
    let offset = SIZES.word;
    let alignment = SIZES.word;
    for (const [name, member] of Object.entries<Members<Name>[Name]>(members)) {
      const [scalar, length]: [Scalar, number] = Array.isArray(member) ? member : [member, 1];
      offset = roundUp(offset, SIZES[scalar]);
      this.#places.set(name, { scalar, offset });
      offset += length * SIZES[scalar];
      alignment = Math.max(alignment, SIZES[scalar]);
    }
    this.size = roundUp(offset, alignment);
  }

  /** Writes an array of them, and returns its address. What is left out gets the library's default. */
  put(library: Library, ...structs: Contents<Name>[]): number {
    const first = library.scratch.take(structs.length * this.size);
    structs.forEach((contents, index) => this.#write(library, first + index * this.size, contents));
    return first;
  }

  #write(library: Library, address: number, contents: Contents<Name>): void {
    library.run(this.init, address, this.size);
    for (const [name, { scalar, offset }] of this.#places) {
      const given: Argument | ArrayLike<Argument> = contents[name as Name] ?? [];
      const values = typeof given === 'object' ? Array.from(given) : [given];
      values.forEach((value, index) => store(library.view, address + offset + index * SIZES[scalar], scalar, value));
    }
  }
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function store(view: DataView, address: number, scalar: Scalar, value: Argument): void {
  switch (scalar) {
    case 'word':
      return view.setUint32(address, Number(value), true);
    case 'float':
      return view.setFloat32(address, Number(value), true);
    case 'long':
      return view.setBigUint64(address, BigInt(value), true);
    case 'double':
      return view.setFloat64(address, Number(value), true);
  }
}
