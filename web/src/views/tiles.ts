import { clamp } from '../page';
import type { Scene, Store } from '../scene';
import { FlatView } from './flat';
import { downward, lookOf, paintInBands, putOn } from './painting';
import type { Drawn, Pass } from './view';

/** The side of the tile, in world units, along an axis that has no period. */
const USUAL_TILE = 256;
const MOST_PIXELS = 1024;

/** Fills one tile and repeats the picture, as a game would, so that any seam shows. */
export class TilesView extends FlatView {
  #tile = [USUAL_TILE, USUAL_TILE];

  constructor(store: Store) {
    super(store, 'One tile, repeated');
  }

  async draw(pass: Pass): Promise<Drawn> {
    const { scene, survey, report } = pass;
    const tile = report.period.map((period) => period || USUAL_TILE);
    const pixels = tile.map((side) => clamp((side / scene.step) * this.pixelRatio, 16, MOST_PIXELS));
    const scale = Math.min(Math.sqrt((pass.share * this.samples) / (pixels[0] * pixels[1])), 1);
    const [width, height] = pixels.map((side) => Math.ceil(side * (pass.share < 1 ? scale : 1)));
    const box = {
      dimensions: survey.dimensions,
      count: [width, height, 1],
      start: [0, 0, 0],
      step: [tile[0] / width, (downward(survey.dimensions) * tile[1]) / height, 1],
      origin: [0, 0, scene.z],
      time: scene.time,
    };
    const painting = await paintInBands(pass, box, lookOf(scene, survey, this.span(scene)[0]));
    putOn(this.picture, painting);
    this.#tile = tile;
    this.dimensions = survey.dimensions;
    this.present();
    const advice = 'Give every noise a period, such as “period: 256”, to lose the seams.';
    return { ...painting, notice: report.period.includes(0) ? advice : `One tile of ${tile.join(' × ')}, repeated` };
  }

  protected show(pen: CanvasRenderingContext2D, { x, y, step }: Scene): void {
    const [width, height] = this.#tile;
    const pattern = pen.createPattern(this.picture, 'repeat') as CanvasPattern;
    const placement = new DOMMatrix()
      .translate(-(x % width) / step, -((y * downward(this.dimensions)) % height) / step)
      .scale(width / step / this.picture.width, height / step / this.picture.height);
    pattern.setTransform(placement);
    pen.fillStyle = pattern;
    pen.fillRect(-this.canvas.width, -this.canvas.height, 2 * this.canvas.width, 2 * this.canvas.height);
  }
}
