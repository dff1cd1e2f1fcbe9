import { checkedChoice, checkedCount, checkedNumber, checkedPosition, invalid } from './checks.js';
import { putGrid, putPoints, putScatter, type Samples } from './inputs.js';
import type { Argument, Library } from './library.js';
import { Outputs } from './outputs.js';
import type {
  Bounds,
  Grid,
  NamedNumber,
  Output,
  Points,
  Sample,
  Scatter,
  ScatteredPoint,
  ShaderOptions,
  Values,
  Warning,
} from './types.js';

/** In the order of their numbers. */
const LANGUAGES = ['hlsl', 'glsl', 'wgsl'];
const UP_AXES = ['y', 'z'];

/** Three doubles, and then the id. */
const POINT_SIZE = 32;
const ID_OFFSET = 24;

/** A list that is longer than one of these takes a second call. */
const USUAL_POINTS = 4096;
const USUAL_SHADER_BYTES = 1 << 18;

/** The library has no bound past this. */
const UNBOUNDED = 1e30;

const forgotten = new FinalizationRegistry<() => void>((free) => free());

/** A seeded field of noise. It never changes. Bad input throws a `SurfletError`, and writes nothing. */
export class Generator {
  readonly #library: Library;
  #handle: number;

  /** @internal */
  constructor(library: Library, handle: number) {
    this.#library = library;
    this.#handle = handle;
    forgotten.register(this, freeing(library, handle), this);
  }

  /** Gives its memory back now. Otherwise the garbage collector does so, some time later. */
  free(): void {
    forgotten.unregister(this);
    this.#library.call('generator_free', this.#handle);
    this.#handle = 0;
  }

  /** The recipe as it was written, with any overrides written in. Save this, with the seed. */
  get source(): string {
    return this.#text('generator_source');
  }

  /** The canonical recipe, with its numbers worked out. */
  get recipe(): string {
    return this.#text('generator_recipe');
  }

  get warnings(): Warning[] {
    const library = this.#library;
    return this.#list('generator_warning_count', (index) => {
      const [message, line, column] = this.#ask('generator_warning', [this.#begin(), index], 3);
      return { message: library.text(library.word(message)), line: library.word(line), column: library.word(column) };
    });
  }

  /** The numbers that the recipe names, in the order of the text. */
  get numbers(): NamedNumber[] {
    const library = this.#library;
    return this.#list('generator_number_count', (index) => {
      const [name, value, isDerived] = this.#ask('generator_number', [this.#begin(), index], 3);
      return {
        name: library.text(library.word(name)),
        value: library.double(value),
        isDerived: library.word(isDerived) !== 0,
      };
    });
  }

  /** The fields that the recipe names, in the order of the text. */
  get fieldNames(): string[] {
    return this.#list('generator_field_count', (index) => this.#text('generator_field_name', index));
  }

  /** One for each result. It is empty if the result is not a named field. */
  get resultNames(): string[] {
    return this.#list('generator_result_count', (index) => this.#text('generator_result_name', index));
  }

  /** A generator for a field that the recipe names. */
  field(name: string): Generator {
    return this.#made('generator_field', this.#begin(), this.#library.putText(name, 'name'));
  }

  /** A generator for one result alone, counted from 0. */
  result(index: number): Generator {
    return this.#made('generator_result', this.#begin(), checkedCount(index, 'index'));
  }

  /** Fills a grid, which is by far the quickest way to many samples. Give one output for each result, or `null` to skip it. */
  fillGrid(grid: Grid, ...outputs: (Values | Output | null)[]): void {
    this.#fill('fill_grid', this.#begin(), putGrid(this.#library, grid), outputs);
  }

  /** Like {@link fillGrid}, for a list. A point that is not finite gives NaN. */
  fillPoints(points: Points, ...outputs: (Values | Output | null)[]): void {
    this.#fill('fill_points', this.#begin(), putPoints(this.#library, points), outputs);
  }

  /** Fills three floats a sample of a 2D grid with the unit normal of the surface `heightScale * value`. */
  fillNormals(grid: Grid, heightScale: number, normals: Float32Array, up: 'y' | 'z' = 'y'): void {
    const handle = this.#begin();
    const samples = putGrid(this.#library, grid);
    const arrays = new Outputs(this.#library, samples);
    const options = [checkedNumber(heightScale, 'heightScale'), checkedChoice(up, 'up', UP_AXES)];
    this.#library.run('fill_normals', handle, samples.address, ...options, ...arrays.floats(normals, 'normals', 3));
    arrays.copyOut();
  }

  /** Fills one float an axis for each 2D or 3D point with a velocity that has no divergence. */
  fillCurl(points: Points, velocities: Float32Array): void {
    const handle = this.#begin();
    const samples = putPoints(this.#library, points);
    const arrays = new Outputs(this.#library, samples);
    const twin = arrays.floats(velocities, 'velocities', samples.dimensions);
    this.#library.run('fill_curl', handle, samples.address, ...twin);
    arrays.copyOut();
  }

  /** One value. The position's length chooses the dimensions. */
  sample(position: ArrayLike<number>, time: number = 0): number {
    return this.#sample(position, time, false).value;
  }

  sampleWithGradient(position: ArrayLike<number>, time: number = 0): Sample {
    return this.#sample(position, time, true);
  }

  /** The least and greatest values that it can give. An end is infinite where there is no bound. */
  bounds(dimensions: number): Bounds {
    return this.#bounds('generator_bounds', this.#begin(), checkedCount(dimensions, 'dimensions'));
  }

  /** Safe bounds over a box that includes both corners. This is far cheaper than a fill, so it can skip empty chunks. */
  boundsIn(low: ArrayLike<number>, high: ArrayLike<number>, time: number = 0): Bounds {
    const handle = this.#begin();
    const corners = [checkedPosition(low, 'low', 1, 8), checkedPosition(high, 'high', low.length)];
    const addresses = corners.map((corner) => this.#library.put(corner));
    return this.#bounds('bounds_in', handle, ...addresses, low.length, checkedNumber(time, 'time'));
  }

  /** Points that keep their distance, each kept with the probability that the generator gives there. */
  scatter(box: Scatter): ScatteredPoint[] {
    const library = this.#library;
    const given = [this.#begin(), putScatter(library, box)];
    const { start, count } = library.runIntoList('scatter', given, POINT_SIZE, USUAL_POINTS);
    return Array.from({ length: count }, (_, index) => {
      const address = start + index * POINT_SIZE;
      return {
        position: Array.from(box.low, (_, axis) => library.double(address + 8 * axis)),
        id: library.view.getBigUint64(address + ID_OFFSET, true),
      };
    });
  }

  /** The text of a shader that gives the same field, to within rounding. */
  shader({ language, name, dimensions }: ShaderOptions): string {
    const library = this.#library;
    const given = [
      this.#begin(),
      checkedChoice(language, 'language', LANGUAGES),
      library.putText(name, 'name'),
      checkedCount(dimensions, 'dimensions'),
    ];
    return library.text(library.runIntoList('generator_shader', given, 1, USUAL_SHADER_BYTES).start);
  }

  /** Clears the scratch memory for a call, and returns the handle. */
  #begin(): number {
    if (this.#handle === 0) throw invalid('the generator has been freed');
    this.#library.scratch.reset();
    return this.#handle;
  }

  /** Calls a function whose last parameters are places for its answers, and returns their addresses. */
  #ask(name: string, given: Argument[], answers: number): number[] {
    const places = Array.from({ length: answers }, () => this.#library.scratch.take(8));
    this.#library.run(name, ...given, ...places);
    return places;
  }

  #text(name: string, ...given: Argument[]): string {
    return this.#library.text(this.#library.runForPointer(name, this.#begin(), ...given));
  }

  #list<Entry>(counter: string, entry: (index: number) => Entry): Entry[] {
    return Array.from({ length: this.#library.call(counter, this.#begin()) }, (_, index) => entry(index));
  }

  #made(name: string, ...given: Argument[]): Generator {
    return new Generator(this.#library, this.#library.runForPointer(name, ...given));
  }

  #bounds(name: string, ...given: Argument[]): Bounds {
    const [low, high] = this.#ask(name, given, 2).map((place) => this.#library.float(place));
    return { low: low < -UNBOUNDED ? -Infinity : low, high: high > UNBOUNDED ? Infinity : high };
  }

  #fill(name: string, handle: number, samples: Samples, outputs: (Values | Output | null)[]): void {
    const arrays = new Outputs(this.#library, samples);
    const first = arrays.put(outputs);
    if (outputs.length === 1) {
      this.#library.run(name, handle, samples.address, first);
    } else {
      this.#library.run(`${name}_results`, handle, samples.address, first, outputs.length);
    }
    arrays.copyOut();
  }

  #sample(position: ArrayLike<number>, time: number, withGradient: boolean): Sample {
    const library = this.#library;
    const handle = this.#begin();
    const address = library.put(checkedPosition(position, 'position', 1, 8));
    const value = library.scratch.take(4);
    const slopes = withGradient ? library.scratch.take(4 * position.length) : 0;
    library.run('sample_at_time', handle, address, position.length, checkedNumber(time, 'time'), value, slopes, 0);
    const gradient = withGradient ? Array.from(position, (_, axis) => library.float(slopes + 4 * axis)) : [];
    return { value: library.float(value), gradient };
  }
}

/** Outside the class, so that the closure does not keep the generator alive. */
function freeing(library: Library, handle: number): () => void {
  return () => library.call('generator_free', handle);
}
