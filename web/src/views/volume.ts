import * as THREE from 'three';
import { rounded } from '../page';
import type { Scene } from '../scene';
import type { Report } from '../work/inspect';
import type { Mesh } from '../work/mesh';
import { Studio } from './studio';
import type { Drawn, Pass, View } from './view';

/** It covers as much of the world as this many pixels of the map. */
const MAP_PIXELS = 192;
const MOST_CELLS = 96;

/** What is solid within a cube, with y up. */
export class VolumeView implements View {
  readonly #studio = new Studio('Volume', [1.3, 1.5, 2.5]);
  readonly canvas = this.#studio.canvas;
  // Meshing a sample takes longer than painting one.
  readonly samples = 2 * MOST_CELLS ** 3;
  readonly #material = new THREE.MeshLambertMaterial({ vertexColors: true });

  dimensionsFor(report: Report): number {
    const dimensions = report.dimensions.find((served) => served > 2);
    if (dimensions) return dimensions;
    throw new Error('A volume needs a 3D field. To stand on this one, write “at(height, [x, z]) - y”.');
  }

  span({ step }: Scene): number[] {
    return [step, step, step].map((side) => MAP_PIXELS * side);
  }

  async draw({ scene, survey, report, share, painters, signal }: Pass): Promise<Drawn> {
    const cells = Math.max(Math.round(MOST_CELLS * Math.cbrt(share)), 4);
    const box = {
      dimensions: survey.dimensions,
      count: [cells, cells, cells],
      start: [0, 0, 0].fill(-Math.floor(cells / 2)),
      step: this.span(scene).map((side) => side / cells),
      origin: [scene.x, scene.y, scene.z],
      time: scene.time,
    };
    const canBeZero = survey.bounds.low < 0 && survey.bounds.high > 0;
    const level = canBeZero ? 0 : rounded((survey.range.low + survey.range.high) / 2, 2);
    const order = { subject: report.subject, box, level, isBlocky: scene.shape === 'voxels' };
    const mesh = await painters.run('mesh', order, signal);
    this.#studio.show([new THREE.Mesh(geometryOf(mesh), this.#material)]);
    return { ...mesh, notice: noticeOn(mesh.values, level) };
  }

  present(): void {
    this.#studio.present();
  }
}

function noticeOn(values: Float32Array, level: number): string | undefined {
  const isSolid = (value: number): boolean => value > level;
  if (values.every(isSolid)) return 'This cube is all solid. Raise y, or show more.';
  if (!values.some(isSolid)) return 'This cube is all air. Lower y, or show more.';
  return level === 0 ? undefined : `What is above ${level} is solid.`;
}

function geometryOf({ positions, normals, colours }: Mesh): THREE.BufferGeometry {
  const CORNERS = [0, 1, 2, 0, 2, 3];
  const squares = positions.length / 12;
  const indices = new Uint32Array(6 * squares).map((_, index) => 4 * Math.floor(index / 6) + CORNERS[index % 6]);
  return new THREE.BufferGeometry()
    .setIndex(new THREE.BufferAttribute(indices, 1))
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setAttribute('color', new THREE.BufferAttribute(colours, 3));
}
