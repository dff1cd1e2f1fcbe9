import { PALETTE_NAMES, type PaletteName } from './palettes';

/** Everything that a link holds: the document, and how it is being looked at. */
export interface Scene {
  recipe: string;
  seed: bigint;
  /** A named field, or a result's number, or empty for the first result. */
  layer: string;
  view: 'map' | 'terrain' | 'volume' | 'tiles';
  style: 'grey' | 'relief' | 'colour';
  shape: 'surface' | 'voxels';
  palette: PaletteName;
  /** The middle of the view. */
  x: number;
  y: number;
  z: number;
  /** World units to a pixel of the map. The other views cover more as it grows, too. */
  step: number;
  time: number;
  /** Multiplies the terrain's height. */
  lift: number;
}

export const DEFAULT_SCENE: Scene = {
  recipe: '',
  seed: 0n,
  layer: '',
  view: 'map',
  style: 'relief',
  shape: 'surface',
  palette: 'earth',
  x: 0,
  y: 0,
  z: 0,
  step: 1,
  time: 0,
  lift: 1,
};

export const CHOICES = {
  view: ['map', 'terrain', 'volume', 'tiles'],
  style: ['grey', 'relief', 'colour'],
  shape: ['surface', 'voxels'],
  palette: PALETTE_NAMES,
} satisfies Partial<Record<keyof Scene, readonly string[]>>;

/** The least and the greatest of each number. They go as far as a double can tell pixels apart. */
export const LIMITS = {
  x: [-1e15, 1e15],
  y: [-1e15, 1e15],
  z: [-1e15, 1e15],
  step: [1e-9, 1e12],
  time: [-1e15, 1e15],
  lift: [0.1, 3],
} satisfies Partial<Record<keyof Scene, [number, number]>>;

export type NumberKey = keyof typeof LIMITS;
export const NUMBER_KEYS = Object.keys(LIMITS) as NumberKey[];

/** Any 64-bit whole number, as the tool takes it. */
export function parseSeed(text: string): bigint | undefined {
  if (!/^\s*(-?\d{1,20}|0x[\da-f]{1,16})\s*$/i.test(text)) return undefined;
  const seed = BigInt(text);
  return seed >= -(2n ** 63n) && seed < 2n ** 64n ? BigInt.asUintN(64, seed) : undefined;
}

type Listener = (scene: Scene, before: Scene) => void;

/** Holds the present scene, and tells its listeners of each change. */
export class Store {
  readonly #listeners: Listener[] = [];

  constructor(public scene: Scene) {}

  /** The listener is also called at once. */
  listen(listener: Listener): void {
    this.#listeners.push(listener);
    listener(this.scene, this.scene);
  }

  change(changes: Partial<Scene>): void {
    const before = this.scene;
    this.scene = { ...before, ...changes };
    for (const key of NUMBER_KEYS) {
      const [low, high] = LIMITS[key];
      this.scene[key] = Math.min(Math.max(this.scene[key], low), high);
    }
    for (const listener of this.#listeners) listener(this.scene, before);
  }
}
