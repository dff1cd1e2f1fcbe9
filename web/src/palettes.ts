export type Colour = [red: number, green: number, blue: number];

/** Colours at shares from 0 to 1. */
type Stops = [share: number, hex: number][];

export class Ramp {
  /** 256 colours, three bytes each. */
  readonly colours = new Uint8Array(3 * 256);

  constructor(stops: Stops) {
    for (let entry = 0; entry < 256; entry++) {
      const share = entry / 255;
      const next = Math.max(
        1,
        stops.findIndex(([at]) => at >= share),
      );
      const [[from, first], [to, second]] = [stops[next - 1], stops[next]];
      const weight = (share - from) / (to - from);
      const blend = (shift: number): number =>
        ((first >> shift) & 255) * (1 - weight) + ((second >> shift) & 255) * weight;
      this.colours.set([16, 8, 0].map(blend), 3 * entry);
    }
  }

  /** Where the colour for a share starts in `colours`. */
  indexOf(share: number): number {
    return 3 * (share > 0 ? Math.min((share * 256) | 0, 255) : 0);
  }
}

export interface Palette {
  land: Ramp;
  /** From the shore to the deep, for values below 0. */
  sea?: Ramp;
  /** What shows on steep ground. */
  rock?: Colour;
}

export const GREY: Palette = {
  land: new Ramp([
    [0, 0x000000],
    [1, 0xffffff],
  ]),
};

export const PALETTES = {
  earth: {
    land: new Ramp([
      [0, 0xd2c596],
      [0.02, 0x86a55a],
      [0.14, 0x5b8a45],
      [0.36, 0x6b7d48],
      [0.58, 0x8f8168],
      [0.78, 0xa9a49c],
      [0.9, 0xf2f4f5],
      [1, 0xffffff],
    ]),
    sea: new Ramp([
      [0, 0x6fc0c6],
      [0.06, 0x3f94b4],
      [0.35, 0x235f8e],
      [1, 0x11305a],
    ]),
    rock: [128, 116, 102],
  },
  alpine: {
    land: new Ramp([
      [0, 0x6f9648],
      [0.12, 0x4c7a3c],
      [0.3, 0x5d7340],
      [0.48, 0x8a7f62],
      [0.62, 0x99928a],
      [0.72, 0xeef2f6],
      [1, 0xffffff],
    ]),
    rock: [122, 112, 104],
  },
  sand: {
    land: new Ramp([
      [0, 0xb9793f],
      [0.5, 0xdba868],
      [1, 0xf4d9a4],
    ]),
  },
  stone: {
    land: new Ramp([
      [0, 0x24221f],
      [0.5, 0x86827b],
      [1, 0xf2efe9],
    ]),
  },
  wood: {
    land: new Ramp([
      [0, 0x3d2110],
      [0.5, 0x9a6232],
      [1, 0xe6bd83],
    ]),
  },
  fire: {
    land: new Ramp([
      [0, 0x0a0506],
      [0.25, 0x4f0f0c],
      [0.55, 0xd9400e],
      [0.8, 0xffa92e],
      [1, 0xfff5c2],
    ]),
  },
  sky: {
    land: new Ramp([
      [0, 0x3b7dd0],
      [0.5, 0xa9c6e8],
      [1, 0xffffff],
    ]),
  },
  spectrum: {
    land: new Ramp([
      [0, 0x3b2466],
      [0.25, 0x33628f],
      [0.5, 0x239a8c],
      [0.75, 0x7ccb5a],
      [1, 0xf7e63f],
    ]),
  },
} satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;
export const PALETTE_NAMES = Object.keys(PALETTES) as PaletteName[];
