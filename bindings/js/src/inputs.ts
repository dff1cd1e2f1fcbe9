// Checks what a call is to sample, and writes it into the module's memory.

import {
  arrayType,
  checkedAxes,
  checkedCount,
  checkedInteger,
  checkedNumber,
  checkedPosition,
  checkedSeed,
  invalid,
} from './checks.js';
import type { Library } from './library.js';
import { formatOf } from './outputs.js';
import { Struct } from './struct.js';
import type { Grid, Image, Points, Scatter } from './types.js';

const GRID = new Struct('grid_init', {
  dimensions: 'word',
  count: ['word', 4],
  start: ['long', 4],
  step: ['double', 4],
  origin: ['double', 4],
  time: 'double',
  threads: 'word',
  reserved: 'word',
});

const POINTS = new Struct('points_init', {
  dimensions: 'word',
  axes: ['word', 8],
  count: 'word',
  stride: 'word',
  precision: 'word',
  threads: 'word',
  time: 'double',
});

const IMAGE = new Struct('image_init', {
  format: 'word',
  name: 'word',
  values: 'word',
  length: 'word',
  dimensions: 'word',
  count: ['word', 3],
});

const SCATTER = new Struct('scatter_init', {
  dimensions: 'word',
  low: ['double', 3],
  high: ['double', 3],
  spacing: 'double',
  seed: 'long',
  time: 'double',
});

const PRECISIONS = ['Float32Array', 'Float64Array'];

/** A grid or a list that has been written. */
export interface Samples {
  address: number;
  dimensions: number;
  count: number;
}

export function putGrid(library: Library, grid: Grid): Samples {
  const count = checkedAxes(grid.count, 'count', 1, 4).map((entry) => checkedCount(entry, 'each of count'));
  const dimensions = count.length;
  const { start, step = 1, origin, time = 0 } = grid;
  const starts = start === undefined ? [] : checkedAxes(start, 'start', dimensions);
  const address = GRID.put(library, {
    dimensions,
    count,
    start: starts.map((entry) => checkedInteger(entry, 'each of start')),
    step: typeof step === 'number' ? count.map(() => step) : checkedPosition(step, 'step', dimensions),
    origin: origin === undefined ? [] : checkedPosition(origin, 'origin', dimensions),
    time: checkedNumber(time, 'time'),
  });
  return { address, dimensions, count: count.reduce((product, side) => product * side) };
}

export function putPoints(library: Library, { positions, dimensions, time = 0 }: Points): Samples {
  const precision = PRECISIONS.indexOf(arrayType(positions));
  if (precision < 0) throw invalid('positions must be a Float32Array or a Float64Array');
  if (checkedCount(dimensions, 'dimensions') < 1 || dimensions > 8) throw invalid('dimensions must be from 1 to 8');
  const count = positions.length / dimensions;
  if (!Number.isInteger(count)) {
    throw invalid(`positions has ${positions.length} numbers, which is not a multiple of ${dimensions}`);
  }
  const first = library.put(positions);
  const address = POINTS.put(library, {
    dimensions,
    axes: Array.from({ length: dimensions }, (_, axis) => first + axis * positions.BYTES_PER_ELEMENT),
    count,
    stride: dimensions * positions.BYTES_PER_ELEMENT,
    precision,
    time: checkedNumber(time, 'time'),
  });
  return { address, dimensions, count };
}

export function putImages(library: Library, images: [string, Image][]): number {
  const structs = images.map(([name, { count, values }]) => ({
    format: formatOf(values),
    name: library.putText(name, "an image's name"),
    values: library.put(values),
    length: values.length,
    count: checkedAxes(count, "an image's count", 2, 3).map((entry) => checkedCount(entry, "each of an image's count")),
    dimensions: count.length,
  }));
  return IMAGE.put(library, ...structs);
}

export function putScatter(library: Library, { low, high, spacing, seed = 0, time = 0 }: Scatter): number {
  return SCATTER.put(library, {
    low: checkedPosition(low, 'low', 2, 3),
    high: checkedPosition(high, 'high', low.length),
    dimensions: low.length,
    spacing: checkedNumber(spacing, 'spacing'),
    seed: checkedSeed(seed),
    time: checkedNumber(time, 'time'),
  });
}
