import * as THREE from 'three';
import type { Scene } from '../scene';
import type { Report } from '../work/inspect';
import { hasSea, type Look, type Painting } from '../work/paint';
import { boxAround, lookOf, paintInBands } from './painting';
import { Studio, textureOf, type Model } from './studio';
import type { Drawn, Pass, View } from './view';

/** It covers as much of the world as this many pixels of the map. */
const MAP_PIXELS = 900;
const MOST_CELLS = 288;
/** The colours and the normals are this many times as fine as the mesh. */
const TEXELS_A_CELL = 4;
const PLINTH_DEPTH = 0.035;

/** A square of the map as a lit model, on a plinth. */
export class TerrainView implements View {
  readonly #studio = new Studio('Terrain', [0.8, 1.12, 1.86]);
  readonly canvas = this.#studio.canvas;
  readonly samples = (MOST_CELLS * TEXELS_A_CELL) ** 2;
  // The materials are kept, so that their shaders are compiled only once.
  readonly #ground = new THREE.MeshLambertMaterial({ normalMapType: THREE.ObjectSpaceNormalMap });
  readonly #plinth = new THREE.MeshLambertMaterial({ color: 0x4a443f, flatShading: true, side: THREE.DoubleSide });

  dimensionsFor(report: Report): number {
    if (report.dimensions[0] === 2) return 2;
    throw new Error('A terrain needs a 2D field. Try Volume, or choose one of the named fields.');
  }

  span({ step }: Scene): number[] {
    return [MAP_PIXELS * step, MAP_PIXELS * step, 0];
  }

  async draw(pass: Pass): Promise<Drawn> {
    const { scene, survey } = pass;
    const [span] = this.span(scene);
    const cells = Math.max(Math.round(MOST_CELLS * Math.sqrt(pass.share)), 2);
    const texels = cells * TEXELS_A_CELL + 1;
    const usual = lookOf(scene, survey, span);
    const look: Look = { ...usual, style: 'ground', rise: usual.rise * scene.lift };
    const painting = await paintInBands(pass, boxAround(scene, 2, texels, texels, span / (texels - 1)), look);

    const surface = surfaceOf(painting, cells, look, span);
    for (const old of [this.#ground.map, this.#ground.normalMap]) old?.dispose();
    this.#ground.map = textureOf(painting.colours, texels, texels, THREE.SRGBColorSpace);
    this.#ground.normalMap = textureOf(painting.normals, texels, texels, THREE.NoColorSpace);
    const models: Model[] = [
      new THREE.Mesh(surface, this.#ground),
      new THREE.Mesh(plinthUnder(surface, cells), this.#plinth),
    ];
    this.#studio.show(models);
    return painting;
  }

  present(): void {
    this.#studio.present();
  }
}

function surfaceOf({ values, width }: Painting, cells: number, look: Look, span: number): THREE.BufferGeometry {
  const geometry = new THREE.PlaneGeometry(1, 1, cells, cells).rotateX(-Math.PI / 2);
  const { position, uv } = geometry.attributes;
  const floor = hasSea(look) ? 0 : -Infinity;
  const middle = (Math.max(look.range.low, floor) + look.range.high) / 2;
  for (let vertex = 0; vertex < position.count; vertex++) {
    const column = (vertex % (cells + 1)) * TEXELS_A_CELL;
    const row = Math.floor(vertex / (cells + 1)) * TEXELS_A_CELL;
    position.setY(vertex, ((Math.max(values[row * width + column], floor) - middle) * look.rise) / span + 0.04);
    uv.setXY(vertex, (column + 0.5) / width, (row + 0.5) / width);
  }
  geometry.computeVertexNormals();
  geometry.computeBoundingBox();
  return geometry;
}

/** Walls from the surface's rim to below its lowest point. */
function plinthUnder(surface: THREE.BufferGeometry, cells: number): THREE.BufferGeometry {
  const pitch = cells + 1;
  const sides = [
    { first: 0, stride: 1 },
    { first: cells, stride: pitch },
    { first: pitch * pitch - 1, stride: -1 },
    { first: pitch * cells, stride: -pitch },
  ];
  const rim = sides.flatMap(({ first, stride }) => Array.from({ length: cells }, (_, index) => first + index * stride));
  const base = (surface.boundingBox as THREE.Box3).min.y - PLINTH_DEPTH;
  const top = (index: number): THREE.Vector3 =>
    new THREE.Vector3().fromBufferAttribute(surface.attributes.position, rim[index % rim.length]);
  const foot = (index: number): THREE.Vector3 => top(index).setY(base);
  const corners = rim.flatMap((_, at) => [top(at), top(at + 1), foot(at), top(at + 1), foot(at + 1), foot(at)]);
  const geometry = new THREE.BufferGeometry().setFromPoints(corners);
  geometry.computeVertexNormals();
  return geometry;
}
