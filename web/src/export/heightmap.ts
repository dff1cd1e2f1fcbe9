import type { Bounds } from 'surflet';
import { rounded } from '../page';
import type { Scene } from '../scene';
import type { Box } from '../work/fill';
import type { Subject } from '../work/subject';
import type { Survey } from '../work/survey';

export interface Heightmap {
  subject: Subject;
  box: Box;
  /** Only for a field with no bounds. */
  range?: Bounds;
}

/** A square over the view, which the command-line tool can describe too. A 3D field is sliced at the scene's z. */
export function heightmapOf(subject: Subject, scene: Scene, survey: Survey, span: number, size: number): Heightmap {
  const step = rounded(span / size, 3);
  const start = [scene.x, scene.y].map((middle) => Math.round(middle / step - size / 2));
  const box = {
    dimensions: survey.dimensions,
    count: [size, size, 1],
    start: [...start, Math.round(scene.z / step)],
    step: [step, step, step],
    origin: [0, 0, 0],
    time: scene.time,
  };
  const isBounded = Number.isFinite(survey.bounds.high - survey.bounds.low);
  const range = { low: rounded(survey.range.low, 7), high: rounded(survey.range.high, 7) };
  return { subject, box, range: isBounded ? undefined : range };
}

/** The command that bakes the same file from the saved recipe, if there is one. */
export function bakeCommand({ subject, box, range }: Heightmap, field: string | undefined): string {
  if (field === undefined || ![2, 3].includes(box.dimensions)) return '';
  const words = [
    `surflet bake world.surflet --seed ${subject.seed}`,
    field && `--field ${field}`,
    `--size ${box.count.slice(0, box.dimensions).join('x')}`,
    `--start ${box.start.slice(0, box.dimensions).join(',')} --step ${box.step[0]}`,
    box.time && `--time ${box.time}`,
    range && `--range ${range.low},${range.high}`,
    '-o heightmap.png',
  ];
  return words.filter(Boolean).join(' ');
}

export async function asPng(heights: Uint16Array, size: number): Promise<Blob> {
  const { encode } = await import('fast-png');
  const bytes = encode({ width: size, height: size, depth: 16, channels: 1, data: heights });
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' });
}
