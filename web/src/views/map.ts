import type { Scene, Store } from '../scene';
import type { Box } from '../work/fill';
import { FlatView } from './flat';
import { boxAround, downward, lookOf, paintInBands, putOn } from './painting';
import type { Drawn, Pass } from './view';

export class MapView extends FlatView {
  /** That of the picture, which is moved and stretched until there is a new one. */
  #box?: Box;

  constructor(store: Store) {
    super(store, 'Map');
  }

  async draw(pass: Pass): Promise<Drawn> {
    const { scene, survey } = pass;
    const pixelsASample = 1 / (this.pixelRatio * Math.sqrt(pass.share));
    const samplesOver = (pixels: number): number => Math.ceil(pixels / pixelsASample) + 3;
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map(samplesOver);
    const box = boxAround(scene, survey.dimensions, width, height, scene.step * pixelsASample);
    const painting = await paintInBands(pass, box, lookOf(scene, survey, this.span(scene)[0]));
    putOn(this.picture, painting);
    this.#box = box;
    this.dimensions = survey.dimensions;
    this.present();
    return painting;
  }

  protected show(pen: CanvasRenderingContext2D, scene: Scene): void {
    if (!this.#box) return;
    const { origin, start, step, count } = this.#box;
    const pixelsASample = step[0] / scene.step;
    const offsets = [origin[0] - scene.x, (origin[1] - scene.y) * downward(this.dimensions)];
    // Whole pixels keep the finest picture sharp.
    const edge = (offset: number, axis: number): number =>
      Math.round(offset / scene.step + (start[axis] - 0.5) * pixelsASample);
    const [left, top] = offsets.map(edge);
    pen.drawImage(this.picture, left, top, count[0] * pixelsASample, count[1] * pixelsASample);
  }
}
