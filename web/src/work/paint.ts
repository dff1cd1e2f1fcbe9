// Turns a flat grid's values into colours.

import type { Bounds } from 'surflet';
import { GREY, PALETTES, type Palette, type PaletteName } from '../palettes';
import type { Scene } from '../scene';
import { fillBox, sampleCount, type Box } from './fill';
import type { Subject, Workshop } from './subject';

/** Towards the sun, which stands at the picture's top left. */
const SUN = { across: -0.55, down: -0.5, up: 0.669 };

export interface Look {
  /** `ground` has the colours of `relief` with no light on them, and comes with normals. */
  style: Scene['style'] | 'ground';
  palette: PaletteName;
  range: Bounds;
  /** The height of a value of 1, in world units. */
  rise: number;
}

export interface Painting {
  width: number;
  height: number;
  values: Float32Array<ArrayBuffer>;
  colours: Uint8ClampedArray<ArrayBuffer>;
  /** For the style `ground`: across, up and down the picture. */
  normals: Uint8ClampedArray<ArrayBuffer>;
  /** The time that the library took for each sample. */
  nanoseconds: number;
}

export function hasSea({ palette, range }: Pick<Look, 'palette' | 'range'>): boolean {
  return 'sea' in PALETTES[palette] && range.low < 0 && range.high > 0;
}

export async function paint(
  { subject, box, look }: { subject: Subject; box: Box; look: Look },
  workshop: Workshop,
): Promise<Painting> {
  const [width, height] = box.count;
  // Slopes need a border of one sample.
  const bordered = { ...box, count: [width + 2, height + 2, 1], start: [box.start[0] - 1, box.start[1] - 1, 0] };
  const field = new Float32Array(sampleCount(bordered));
  const milliseconds = await fillBox(workshop.generators.of(subject), bordered, field, workshop);
  const painting = {
    width,
    height,
    values: new Float32Array(width * height),
    colours: new Uint8ClampedArray(4 * width * height).fill(255),
    normals: new Uint8ClampedArray(look.style === 'ground' ? 4 * width * height : 0),
    nanoseconds: (milliseconds * 1e6) / field.length,
  };
  const painter = new Painter(painting, look, box.step);
  for (let row = 0; row < height; row++) painter.paintRow(row, field);
  return painting;
}

class Painter {
  readonly #palette: Palette;
  /** The value at the palette's first colour of land. */
  readonly #shore: number;
  /** Turns the difference between a sample's two neighbours into a slope. */
  readonly #toSlope: number[];

  constructor(
    private readonly painting: Painting,
    private readonly look: Look,
    step: number[],
  ) {
    const palette: Palette = look.style === 'grey' ? GREY : PALETTES[look.palette];
    const sea = hasSea(look) ? palette.sea : undefined;
    this.#palette = { land: palette.land, sea, rock: palette.rock };
    this.#shore = sea ? 0 : look.range.low;
    this.#toSlope = step.map((size) => look.rise / (2 * Math.abs(size)));
  }

  paintRow(row: number, field: Float32Array): void {
    const { width, values } = this.painting;
    const pitch = width + 2;
    const isShaded = this.look.style === 'relief' || this.look.style === 'ground';
    for (let column = 0; column < width; column++) {
      const at = (row + 1) * pitch + column + 1;
      const pixel = row * width + column;
      values[pixel] = field[at];
      const isSea = this.#tint(4 * pixel, field[at]);
      if (!isShaded) continue;
      const flattening = isSea ? 0.08 : 1;
      const across = (field[at + 1] - field[at - 1]) * this.#toSlope[0] * flattening;
      const down = (field[at + pitch] - field[at - pitch]) * this.#toSlope[1] * flattening;
      this.#shade(4 * pixel, across, down);
    }
  }

  /** Returns whether it is under the sea. */
  #tint(index: number, value: number): boolean {
    const { land, sea } = this.#palette;
    const { low, high } = this.look.range;
    const ramp = sea && value < 0 ? sea : land;
    const entry = ramp.indexOf(ramp === sea ? value / low : (value - this.#shore) / (high - this.#shore));
    for (let channel = 0; channel < 3; channel++)
      this.painting.colours[index + channel] = ramp.colours[entry + channel];
    return ramp === sea;
  }

  #shade(index: number, across: number, down: number): void {
    const { colours, normals } = this.painting;
    const { rock } = this.#palette;
    const up = 1 / Math.sqrt(1 + across * across + down * down);
    const bareness = rock ? Math.min(Math.max((0.8 - up) * 5, 0), 0.85) : 0;
    const sunlight = Math.max((SUN.up - across * SUN.across - down * SUN.down) * up, 0);
    const light = this.look.style === 'ground' ? 1 : 0.36 + 0.92 * sunlight;
    for (let channel = 0; channel < 3; channel++) {
      const tint = colours[index + channel];
      colours[index + channel] = (tint + ((rock?.[channel] ?? 0) - tint) * bareness) * light;
    }
    if (normals.length === 0) return;
    normals[index] = 127.5 * (1 - across * up);
    normals[index + 1] = 127.5 * (1 + up);
    normals[index + 2] = 127.5 * (1 - down * up);
  }
}
