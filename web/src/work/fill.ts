// Fills a grid a slice of time at a time, so that a job can be dropped however costly its recipe is.

import type { Bounds, Generator, Values } from 'surflet';
import type { Subject, Workshop } from './subject';

/** In milliseconds. */
const SLICE = 10;

/** A grid in three dimensions. A generator with fewer ignores the later axes, and one with four is read at w = 0. */
export interface Box {
  dimensions: number;
  count: number[];
  start: number[];
  step: number[];
  origin: number[];
  time: number;
}

/** Returns the milliseconds that the library took. */
export async function fillBox(
  generator: Generator,
  box: Box,
  values: Values,
  workshop: Workshop,
  range?: Bounds,
): Promise<number> {
  let [done, batch, spent, pausedAt] = [0, 16, 0, 0];
  while (done < values.length) {
    const { first, count } = nextPart(box, done, batch);
    const length = count[0] * count[1] * count[2];
    const began = performance.now();
    fillPart(generator, box, first, count, { values: values.subarray(done, done + length), range });
    const took = performance.now() - began;
    done += length;
    spent += took;
    if (took < SLICE / 4) batch *= 4;
    if (spent - pausedAt > SLICE) {
      pausedAt = spent;
      await workshop.pause();
    }
  }
  return spent;
}

/** The largest run of whole slices, whole rows or samples that starts at `done` and holds no more than `batch`. */
function nextPart(
  { count: [width, height, depth] }: Box,
  done: number,
  batch: number,
): { first: number[]; count: number[] } {
  const first = [done % width, Math.floor(done / width) % height, Math.floor(done / (width * height))];
  if (first[0] > 0 || batch < width) return { first, count: [Math.min(batch, width - first[0]), 1, 1] };
  const rows = Math.floor(batch / width);
  if (first[1] > 0 || rows < height) return { first, count: [width, Math.min(rows, height - first[1]), 1] };
  return { first, count: [width, height, Math.min(Math.floor(rows / height), depth - first[2])] };
}

function fillPart(
  generator: Generator,
  box: Box,
  first: number[],
  count: number[],
  output: { values: Values; range?: Bounds },
): void {
  const served = (axes: number[], fourth: number): number[] => [...axes, fourth].slice(0, box.dimensions);
  const grid = {
    count: served(count, 1),
    start: served(
      box.start.map((start, axis) => start + first[axis]),
      0,
    ),
    step: served(box.step, 1),
    origin: served(box.origin, 0),
    time: box.time,
  };
  generator.fillGrid(grid, output);
  const filled = grid.count.reduce((product, side) => product * side);
  for (let copy = filled; copy < output.values.length; copy += filled) output.values.copyWithin(copy, 0, filled);
}

export function sampleCount({ count: [width, height, depth] }: Box): number {
  return width * height * depth;
}

/** With no range, the generator's bounds map onto the 16 bits. */
export async function heights(
  order: { subject: Subject; box: Box; range?: Bounds },
  workshop: Workshop,
): Promise<Uint16Array<ArrayBuffer>> {
  const values = new Uint16Array(sampleCount(order.box));
  await fillBox(workshop.generators.of(order.subject), order.box, values, workshop, order.range);
  return values;
}
