import { context, element } from '../page';
import type { Scene, Store } from '../scene';
import type { Report } from '../work/inspect';
import { attachGestures } from './gestures';
import { downward } from './painting';
import type { Drawn, Pass, View } from './view';

/** A view that pans and zooms over a picture. */
export abstract class FlatView implements View {
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application' });
  protected readonly picture = element('canvas');
  /** Those of the picture. */
  protected dimensions = 2;

  constructor(
    protected readonly store: Store,
    name: string,
  ) {
    this.canvas.ariaLabel = `${name}. The arrow keys pan, and plus and minus zoom.`;
    attachGestures(this.canvas, {
      pan: (right, down) => this.#pan(right, down),
      zoom: (factor, right, down) => {
        this.#pan(right * (factor - 1), down * (factor - 1));
        store.change({ step: store.scene.step * factor });
      },
    });
  }

  get samples(): number {
    return this.canvas.clientWidth * this.canvas.clientHeight * this.pixelRatio ** 2;
  }

  protected get pixelRatio(): number {
    return Math.min(devicePixelRatio, 2);
  }

  dimensionsFor(report: Report): number {
    return report.dimensions[0];
  }

  span({ step }: Scene): number[] {
    return [this.canvas.clientWidth * step, this.canvas.clientHeight * step, 0];
  }

  /** The position under a point that is some pixels from the middle. */
  positionAt(right: number, down: number): number[] {
    const { x, y, z, step } = this.store.scene;
    return [x + right * step, y + down * step * downward(this.dimensions), z, 0].slice(0, this.dimensions);
  }

  present(): void {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    Object.assign(this.canvas, { width: width * this.pixelRatio, height: height * this.pixelRatio });
    const pen = context(this.canvas);
    pen.scale(this.pixelRatio, this.pixelRatio);
    pen.translate(Math.round(width / 2), Math.round(height / 2));
    this.show(pen, this.store.scene);
  }

  abstract draw(pass: Pass): Promise<Drawn>;

  /** The pen's origin is in the middle, and it counts in the page's pixels. */
  protected abstract show(pen: CanvasRenderingContext2D, scene: Scene): void;

  /** Moves the picture by some pixels. */
  #pan(right: number, down: number): void {
    const [x, y = this.store.scene.y] = this.positionAt(-right, -down);
    this.store.change({ x, y });
  }
}
