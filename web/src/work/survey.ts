// Tries a few samples, to learn how to colour a field and how much of it can be drawn at once.

import type { Bounds, Generator } from 'surflet';
import { dimensionsOf, type Subject, type Workshop } from './subject';

const MOST_PLACES = 1024;
const BATCH = 16;
/** In milliseconds. */
const MOST_TIME = 15;
/** A survey of a bounded field also looks this many times further than the view, so that panning keeps its colours. */
const FAR = 1000;

export interface Survey {
  dimensions: number;
  bounds: Bounds;
  /** The values that get the ends of the palette. */
  range: Bounds;
  /** The root mean square of the change in the value over one world unit, as it looks at this zoom. */
  slope: number;
  /** For each sample of a list. A grid is quicker. */
  nanoseconds: number;
}

export interface SurveyOrder {
  subject: Subject;
  /** By default, the best for a map. */
  dimensions?: number;
  centre: number[];
  /** The view's size along x, y and z. */
  span: number[];
  time: number;
}

export function survey(order: SurveyOrder, { generators }: Workshop): Survey {
  const generator = generators.of(order.subject);
  const dimensions = order.dimensions ?? dimensionsOf(generator)[0] ?? 2;
  const bounds = generator.bounds(dimensions);
  const isBounded = Number.isFinite(bounds.high - bounds.low);
  const nudge = order.span[0] / 512;
  const values: number[] = [];
  let [places, squares] = [0, 0];
  const began = performance.now();
  do {
    const { here, beside, far } = sampleBatch(generator, { ...order, dimensions }, places, nudge);
    values.push(...here, ...(isBounded ? far : []));
    squares += here.reduce((sum, value, index) => sum + (beside[index] - value) ** 2, 0);
    places += BATCH;
  } while (places < MOST_PLACES && performance.now() - began < MOST_TIME);
  const nanoseconds = ((performance.now() - began) * 1e6) / (3 * places);
  return {
    dimensions,
    bounds,
    range: rangeOf(values, bounds),
    slope: Math.sqrt(squares / places) / nudge,
    nanoseconds,
  };
}

function sampleBatch(
  generator: Generator,
  { dimensions, centre, span, time }: Required<SurveyOrder>,
  first: number,
  nudge: number,
): Record<'here' | 'beside' | 'far', number[]> {
  const positions = new Float64Array(3 * BATCH * dimensions);
  for (let place = 0; place < BATCH; place++) {
    for (let axis = 0; axis < Math.min(dimensions, 3); axis++) {
      const offset = spread(first + place, axis) * span[axis];
      positions[place * dimensions + axis] = centre[axis] + offset;
      positions[(BATCH + place) * dimensions + axis] = centre[axis] + offset + (axis === place % 2 ? nudge : 0);
      positions[(2 * BATCH + place) * dimensions + axis] = centre[axis] + FAR * offset;
    }
  }
  const values = new Float32Array(3 * BATCH);
  generator.fillPoints({ positions, dimensions, time }, values);
  const [here, beside, far] = [0, 1, 2].map((part) => [...values.subarray(part * BATCH, (part + 1) * BATCH)]);
  return { here, beside, far };
}

/** From -0.5 to 0.5. Any run of indices covers a box evenly, as the multiples of unrelated irrational numbers do. */
function spread(index: number, axis: number): number {
  return (((index + 1) * [Math.SQRT2, Math.sqrt(3), Math.sqrt(7)][axis]) % 1) - 0.5;
}

function rangeOf(values: number[], bounds: Bounds): Bounds {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // A field that nearly reaches its bounds gets those, as it does in a game.
  if (bounds.high > bounds.low && bounds.high - bounds.low < 1.2 * (high - low)) return bounds;
  const margin = high > low ? 0 : Math.max(Math.abs(low), 1);
  return { low: low - margin, high: high + margin };
}
