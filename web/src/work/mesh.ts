// The surface of a 3D field, by surface nets: a square for each edge of the grid that the surface crosses, with its
// corners in the four cells round that edge. Corners in the middles of their cells make voxels.

import type { Colour } from '../palettes';
import { fillBox, sampleCount, type Box } from './fill';
import type { Subject, Workshop } from './subject';

/** These are linear, as the renderer wants them. */
const GRASS: Colour = [0.13, 0.27, 0.06];
const EARTH: Colour = [0.25, 0.17, 0.1];
const ROCK: Colour = [0.4, 0.34, 0.28];
const CUT: Colour = [0.13, 0.135, 0.15];

/** Steps along the two other axes, in order round an edge. */
const CORNERS = [
  [-1, -1],
  [0, -1],
  [0, 0],
  [-1, 0],
];

export interface MeshOrder {
  subject: Subject;
  /** A cube. */
  box: Box;
  /** What is above this is solid. */
  level: number;
  isBlocky: boolean;
}

/** Four corners for each square, within a cube of side 1 round the origin. */
export interface Mesh {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  colours: Float32Array<ArrayBuffer>;
  values: Float32Array<ArrayBuffer>;
  nanoseconds: number;
}

export async function mesh(order: MeshOrder, workshop: Workshop): Promise<Mesh> {
  const values = new Float32Array(sampleCount(order.box));
  const milliseconds = await fillBox(workshop.generators.of(order.subject), order.box, values, workshop);
  const net = new Net(values, order);
  for (let z = 0; z < net.side - 1; z++) {
    net.addLayer(z);
    if (z % 8 === 7) await workshop.pause();
  }
  return {
    positions: Float32Array.from(net.positions),
    normals: Float32Array.from(net.normals),
    colours: Float32Array.from(net.colours),
    values,
    nanoseconds: (milliseconds * 1e6) / values.length,
  };
}

interface Corner {
  position: number[];
  normal: number[];
  /** From 0 in a crevice to 1 on open ground. */
  openness: number;
}

class Net {
  readonly positions: number[] = [];
  readonly normals: number[] = [];
  readonly colours: number[] = [];
  readonly side: number;
  readonly #strides: number[];
  /** Positive where solid. A shell of air closes the surface at the box's sides. */
  readonly #density: Float32Array;
  /** The height of the highest solid sample of each column. */
  readonly #tops: Int16Array;
  readonly #corners = new Map<number, Corner>();

  constructor(
    values: Float32Array,
    private readonly order: MeshOrder,
  ) {
    const inner = order.box.count[0];
    const side = (this.side = inner + 2);
    this.#strides = [1, side, side * side];
    this.#density = new Float32Array(side ** 3).fill(-Infinity);
    this.#tops = new Int16Array(side * side);
    values.forEach((value, index) => {
      const x = 1 + (index % inner);
      const y = 1 + (Math.floor(index / inner) % inner);
      const z = 1 + Math.floor(index / (inner * inner));
      this.#density[x + side * (y + side * z)] = value - order.level;
      if (value > order.level) this.#tops[x + side * z] = y;
    });
  }

  addLayer(z: number): void {
    for (let y = 0; y < this.side - 1; y++) {
      for (let x = 0; x < this.side - 1; x++) {
        const index = x + this.side * (y + this.side * z);
        for (let axis = 0; axis < 3; axis++) {
          if (this.#isSolid(index) !== this.#isSolid(index + this.#strides[axis])) this.#addSquare(index, axis);
        }
      }
    }
  }

  #isSolid(index: number): boolean {
    return this.#density[index] > 0;
  }

  #coordinates(index: number): number[] {
    return this.#strides.map((stride) => Math.floor(index / stride) % this.side);
  }

  #addSquare(index: number, axis: number): void {
    const facing = this.#isSolid(index) ? 1 : -1;
    const ends = [index, index + this.#strides[axis]];
    const [solid, air] = facing > 0 ? ends : ends.reverse();
    const isCut = this.#density[air] === -Infinity;
    const flatNormal = [0, 1, 2].map((other) => (other === axis ? facing : 0));
    for (const [first, second] of facing > 0 ? CORNERS : CORNERS.toReversed()) {
      const corner = this.#cornerOf(
        index + first * this.#strides[(axis + 1) % 3] + second * this.#strides[(axis + 2) % 3],
      );
      const normal = isCut || this.order.isBlocky ? flatNormal : corner.normal;
      const colour = isCut ? CUT : this.#colourOf(solid, normal);
      this.positions.push(...corner.position);
      this.normals.push(...normal);
      this.colours.push(...colour.map((channel) => channel * (isCut ? 1 : corner.openness)));
    }
  }

  /** Grass grows on level ground under the open sky. */
  #colourOf(solid: number, normal: number[]): number[] {
    const [x, y, z] = this.#coordinates(solid);
    const top = this.#tops[x + this.side * z];
    if (top === this.side - 2 || y < top - 3) return ROCK;
    const greenness = Math.min(Math.max(4 * normal[1] - 2, 0), 1);
    return EARTH.map((channel, index) => channel + (GRASS[index] - channel) * greenness);
  }

  /** The cell is named by its least sample. */
  #cornerOf(cell: number): Corner {
    const corner = this.#corners.get(cell) ?? this.#findCorner(cell);
    this.#corners.set(cell, corner);
    return corner;
  }

  #findCorner(cell: number): Corner {
    const [sum, slope] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    let [crossings, solids] = [0, 0];
    for (let bits = 0; bits < 8; bits++) {
      const offset = [bits & 1, (bits >> 1) & 1, bits >> 2];
      const from = cell + offset[0] + this.side * (offset[1] + this.side * offset[2]);
      solids += Number(this.#isSolid(from));
      for (let axis = 0; axis < 3; axis++) {
        if (offset[axis] === 1) continue;
        const [near, far] = [this.#density[from], this.#density[from + this.#strides[axis]]];
        if (Number.isFinite(near - far)) slope[axis] += near - far;
        if (near > 0 === far > 0) continue;
        for (let other = 0; other < 3; other++) sum[other] += offset[other];
        sum[axis] += near === -Infinity ? 1 : near / (near - far);
        crossings++;
      }
    }
    const within = sum.map((total) => (this.order.isBlocky ? 0.5 : total / crossings));
    const length = Math.hypot(...slope) || 1;
    return {
      position: this.#coordinates(cell).map((whole, axis) => this.#placed(whole, within[axis])),
      normal: slope.map((part) => part / length),
      openness: this.order.isBlocky ? Math.min(1.9 - 0.22 * solids, 1.1) : 1,
    };
  }

  /** A smooth surface's corners in the shell lie right on the box's sides, so that the cuts are flat. */
  #placed(whole: number, within: number): number {
    const inset = this.order.isBlocky ? 0.5 : 1;
    const place = Math.min(Math.max(whole + within, inset), this.side - 1 - inset);
    return (place - inset) / (this.side - 1 - 2 * inset) - 0.5;
  }
}
