import { byId, element } from '../page';
import type { Scene, Store } from '../scene';
import { paintMiniature } from '../views/painting';
import type { Layer, Report } from '../work/inspect';
import type { Pool } from '../work/pool';

interface Thumbnail {
  label: string;
  button: HTMLButtonElement;
  canvas: HTMLCanvasElement;
}

/** A small picture of each named field and each result. Pressing one shows it in full. */
export class Thumbnails {
  readonly #list = byId('thumbnails');
  #buttons = new Map<string, Thumbnail>();

  constructor(
    private readonly store: Store,
    private readonly painters: Pool,
  ) {}

  /** Buttons are kept where they can be, with their pictures and the focus. */
  list({ layers, subject }: Report): void {
    const known = (layer: Layer): boolean => this.#buttons.get(layer.id)?.label === layer.label;
    const isSame = layers.length === this.#buttons.size && layers.every(known);
    if (!isSame) {
      this.#buttons = new Map(
        layers.map((layer) => [layer.id, (known(layer) && this.#buttons.get(layer.id)) || this.#make(layer)]),
      );
      this.#list.replaceChildren(...[...this.#buttons.values()].map(({ button }) => button));
    }
    for (const [id, { button }] of this.#buttons) button.ariaPressed = String(id === subject.layer);
  }

  async paint(report: Report, shown: Scene, span: number, signal: AbortSignal): Promise<void> {
    const scene: Scene = { ...shown, style: 'grey' };
    const painted = [...this.#buttons].map(([layer, { canvas }]) =>
      paintMiniature({ subject: { ...report.subject, layer }, scene, span, canvas }, this.painters, signal),
    );
    // A field that no grid can show stays blank.
    await Promise.allSettled(painted);
  }

  #make({ id, label }: Layer): Thumbnail {
    const canvas = element('canvas');
    const button = element('button', { title: label, onclick: () => this.store.change({ layer: id }) }, canvas, label);
    return { label, button, canvas };
  }
}
