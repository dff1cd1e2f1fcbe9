import type { Scene } from '../scene';
import type { Report } from '../work/inspect';
import type { Pool } from '../work/pool';
import type { Survey } from '../work/survey';

/** All that one pass over a view needs. */
export interface Pass {
  scene: Scene;
  report: Report;
  survey: Survey;
  /** From 0 to 1: the share of the view's samples to take. */
  share: number;
  painters: Pool;
  signal: AbortSignal;
}

export interface Drawn {
  values: Float32Array;
  nanoseconds: number;
  /** Something that the user should know. */
  notice?: string;
}

export interface View {
  readonly canvas: HTMLCanvasElement;
  /** How many samples it takes at its finest. */
  readonly samples: number;
  /** Throws if it cannot show the recipe. */
  dimensionsFor(report: Report): number;
  /** How much of the world it covers along x, y and z. */
  span(scene: Scene): number[];
  draw(pass: Pass): Promise<Drawn>;
  /** Shows what it has again, at once, after a move or a change of size. */
  present(): void;
}
