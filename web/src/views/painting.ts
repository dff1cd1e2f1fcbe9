// What the views that show a flat grid share.

import { clamp, context } from '../page';
import type { Scene } from '../scene';
import type { Box } from '../work/fill';
import type { Look, Painting } from '../work/paint';
import type { Pool } from '../work/pool';
import type { Subject } from '../work/subject';
import type { Survey } from '../work/survey';
import type { Pass } from './view';

/** The usual slope of a relief. Heights are scaled to this, whatever their units. */
const USUAL_SLOPE = 0.42;
/** But the whole range is never higher than this share of the view's width. */
const TALLEST = 0.22;
/** A worker takes at least this many samples at a time. */
const LEAST_BAND = 20_000;

/** A 2D map has y down, as a baked picture does. A slice of a 3D world has y up. */
export function downward(dimensions: number): number {
  return dimensions > 2 ? -1 : 1;
}

export function lookOf(scene: Scene, { range, slope }: Survey, span: number): Look {
  const rise = Math.min(USUAL_SLOPE / slope, (TALLEST * span) / (range.high - range.low));
  return { style: scene.style, palette: scene.palette, range, rise };
}

/** A grid round the scene's middle. Its samples lie on multiples of the step, so that they keep still while it pans. */
export function boxAround(scene: Scene, dimensions: number, width: number, height: number, step: number): Box {
  return {
    dimensions,
    count: [width, height, 1],
    start: [-Math.floor(width / 2), -Math.floor(height / 2), 0],
    step: [step, downward(dimensions) * step, 1],
    origin: [Math.round(scene.x / step) * step, Math.round(scene.y / step) * step, scene.z],
    time: scene.time,
  };
}

/** Shares a painting out among the workers, in bands of rows. */
export async function paintInBands({ report, painters, signal }: Pass, box: Box, look: Look): Promise<Painting> {
  const [width, height] = box.count;
  const bandCount = clamp(Math.ceil((width * height) / LEAST_BAND), painters.size, 2 * painters.size);
  const rows = Math.ceil(height / bandCount);
  const paintBand = (_: unknown, band: number): Promise<Painting> => {
    const count = [width, Math.min(rows, height - band * rows), 1];
    const start = [box.start[0], box.start[1] + band * rows, 0];
    return painters.run('paint', { subject: report.subject, box: { ...box, count, start }, look }, signal);
  };
  const bands = await Promise.all(Array.from({ length: Math.ceil(height / rows) }, paintBand));
  return {
    width,
    height,
    values: joined(
      Float32Array,
      bands.map((band) => band.values),
    ),
    colours: joined(
      Uint8ClampedArray,
      bands.map((band) => band.colours),
    ),
    normals: joined(
      Uint8ClampedArray,
      bands.map((band) => band.normals),
    ),
    nanoseconds: bands.reduce((sum, band) => sum + band.nanoseconds * band.height, 0) / height,
  };
}

function joined<Whole extends Float32Array | Uint8ClampedArray>(
  Kind: new (length: number) => Whole,
  parts: Whole[],
): Whole {
  const whole = new Kind(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function putOn(canvas: HTMLCanvasElement, { width, height, colours }: Painting): void {
  Object.assign(canvas, { width, height });
  context(canvas).putImageData(new ImageData(colours, width, height), 0, 0);
}

export interface Miniature {
  subject: Subject;
  scene: Scene;
  /** How much of the world it covers from side to side. */
  span: number;
  canvas: HTMLCanvasElement;
}

/** Paints a small picture with colours of its own, as finely as a few milliseconds allow. */
export async function paintMiniature(
  { subject, scene, span, canvas }: Miniature,
  painters: Pool,
  signal?: AbortSignal,
): Promise<void> {
  const MOST_NANOSECONDS = 2e8;
  const place = { centre: [scene.x, scene.y, scene.z], span: [span, span, 0], time: scene.time };
  const survey = await painters.run('survey', { subject, ...place }, signal);
  const [fullWidth, fullHeight] = [canvas.clientWidth, canvas.clientHeight].map((size) => size * devicePixelRatio);
  const scale = Math.min(Math.sqrt(MOST_NANOSECONDS / (survey.nanoseconds * fullWidth * fullHeight)), 1);
  const [width, height] = [fullWidth, fullHeight].map((size) => Math.ceil(size * scale) || 1);
  const box = boxAround(scene, survey.dimensions, width, height, span / width);
  putOn(canvas, await painters.run('paint', { subject, box, look: lookOf(scene, survey, span) }, signal));
}
