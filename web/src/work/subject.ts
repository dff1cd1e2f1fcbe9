// What the workers evaluate, and the generator for it.

import type { Generator, Surflet } from 'surflet';
import type { Scene } from '../scene';

export type Subject = Pick<Scene, 'recipe' | 'seed' | 'layer'>;

/** What a job is given, besides its order. */
export interface Workshop {
  surflet: Surflet;
  generators: Generators;
  /** Lets the worker hear that the job is no longer wanted, in which case it throws. */
  pause(): Promise<void>;
}

export function layerOf(whole: Generator, layer: string): Generator {
  return /^\d*$/.test(layer) ? whole.result(Number(layer)) : whole.field(layer);
}

/** The numbers of dimensions, up to a grid's four, in which a generator works. The best for a map comes first. */
export function dimensionsOf(generator: Generator): number[] {
  const serves = (dimensions: number): boolean => {
    try {
      generator.bounds(dimensions);
      return true;
    } catch {
      return false;
    }
  };
  return [2, 3, 4, 1].filter(serves);
}

/** Keeps the last generator, since jobs come in runs about one subject. */
export class Generators {
  #last?: { subject: Subject; whole: Generator; layer: Generator };

  constructor(private readonly surflet: Surflet) {}

  of(subject: Subject): Generator {
    const last = this.#last;
    const isSameRecipe = last?.subject.recipe === subject.recipe && last.subject.seed === subject.seed;
    if (isSameRecipe && last.subject.layer === subject.layer) return last.layer;

    const whole = isSameRecipe ? last.whole : this.surflet.parse(subject.recipe, { seed: subject.seed });
    const layer = layerOf(whole, subject.layer);
    last?.layer.free();
    if (!isSameRecipe) last?.whole.free();
    this.#last = { subject, whole, layer };
    return layer;
  }
}
