/** A 64-bit whole number. As a `number`, it must be a safe integer. */
export type Integer = number | bigint;

/** Whole-number arrays stand for the range from 0 to 1. */
export type Values = Float32Array | Uint16Array | Uint8Array | Uint8ClampedArray;

export interface ParseOptions {
  /** Default 0. */
  seed?: Integer;
  /** Replaces numbers that the recipe names. */
  numbers?: Readonly<Record<string, number>>;
  /** What the recipe's `image(name, ...)` calls read. The generator keeps a copy. */
  images?: Readonly<Record<string, Image>>;
}

export interface Image {
  /** The values along x, y and perhaps z. */
  count: readonly number[];
  /** With x changing fastest. */
  values: Values;
}

/** A box of samples, with x changing fastest. Along each axis, sample `i` lies at `origin + (start + i) * step`. */
export interface Grid {
  /** The samples along each of 1 to 4 axes. Its length chooses the dimensions. */
  count: readonly number[];
  /** Default 0. */
  start?: readonly Integer[];
  /** One for all axes, or one each. Default 1. */
  step?: number | readonly number[];
  /** Default 0. */
  origin?: readonly number[];
  /** Default 0. */
  time?: number;
}

export interface Points {
  /** The first point's coordinates, then the second's, and so on. */
  positions: Float32Array | Float64Array;
  /** 1 to 8. */
  dimensions: number;
  /** Default 0. */
  time?: number;
}

export interface Bounds {
  low: number;
  high: number;
}

/** Where a fill's results go. Give at least one array. */
export interface Output {
  values?: Values;
  /**
   * The values that map to the ends of a whole-number array, in place of the generator's bounds. Floats are mapped
   * onto 0 to 1 if it is given, and otherwise left as they are.
   */
  range?: Bounds;
  /** One float an axis for each sample, in world units. */
  gradients?: Float32Array;
  /** Second derivatives: xx in 1D; xx, yy, xy in 2D; xx, yy, zz, xy, yz, xz in 3D. */
  hessians?: Float32Array;
}

export interface Sample {
  value: number;
  gradient: number[];
}

/** A box to scatter points over. It includes its low corner and leaves out its high one. */
export interface Scatter {
  /** 2 or 3 coordinates. */
  low: readonly number[];
  high: readonly number[];
  /** No two points are nearer than this. */
  spacing: number;
  /** Chooses the points. The generator's own seed changes only which of them are kept. Default 0. */
  seed?: Integer;
  /** Default 0. */
  time?: number;
}

export interface ScatteredPoint {
  position: number[];
  /** The same whichever box holds the point. Its 64 bits are random. */
  id: bigint;
}

export interface ShaderOptions {
  language: 'hlsl' | 'glsl' | 'wgsl';
  /** That of the function to call. Every other name in the text starts with it. */
  name: string;
  /** 1 to 4. */
  dimensions: number;
}

/** Something that a recipe may say, but that is probably a mistake. */
export interface Warning {
  /** It starts with the line and the column. */
  message: string;
  line: number;
  column: number;
}

export interface NamedNumber {
  name: string;
  value: number;
  /** Whether it is worked out from other names, so that an override would stop it from following them. */
  isDerived: boolean;
}
