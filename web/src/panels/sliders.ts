// A slider for each named number. Moving one rewrites the number in the text, which stays the whole document.

import { byId, element, rounded } from '../page';
import type { Store } from '../scene';
import type { Knob } from '../work/inspect';
import { Latest } from '../work/latest';
import type { Pool } from '../work/pool';

interface Row {
  parts: HTMLElement[];
  show(knob: Knob): void;
}

export class Sliders {
  readonly #writing = new Latest(() => this.#write(), reportError);
  readonly #wanted = new Map<string, number>();
  #rows: Row[] = [];
  #layout = '';

  constructor(
    private readonly store: Store,
    private readonly clerk: Pool,
  ) {}

  /** Rows are kept while the names stay the same, so that one can be dragged. */
  list(knobs: Knob[]): void {
    const layout = knobs.map(({ name, isDerived }) => `${name} ${isDerived}`).join();
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#rows = knobs.map(({ name, isDerived }) =>
        isDerived ? derivedRow(name) : sliderRow(name, (value) => this.#set(name, value)),
      );
      byId('sliders').replaceChildren(...this.#rows.flatMap((row) => row.parts));
    }
    knobs.forEach((knob, index) => this.#rows[index].show(knob));
  }

  /** Makes the next list start afresh, with new ranges. */
  forget(): void {
    this.#layout = '?';
  }

  /** While the text is wrong, there is nothing to write a number into. */
  setEnabled(isEnabled: boolean): void {
    for (const input of byId('sliders').querySelectorAll('input')) input.disabled = !isEnabled;
  }

  #set(name: string, value: number): void {
    this.#wanted.set(name, value);
    this.#writing.request();
  }

  async #write(): Promise<void> {
    for (const [name, value] of [...this.#wanted]) {
      this.#wanted.delete(name);
      const subject = this.store.scene;
      const recipe = await this.clerk.run('override', { subject, name, value });
      // Typing in the meantime comes first.
      if (recipe !== undefined && this.store.scene.recipe === subject.recipe) this.store.change({ recipe });
    }
  }
}

function derivedRow(name: string): Row {
  const figure = element('span', { className: 'derived', title: 'This follows from other numbers.' });
  return {
    parts: [element('span', {}, name), figure],
    show: ({ value }) => figure.replaceChildren(String(rounded(value, 5))),
  };
}

function sliderRow(name: string, set: (value: number) => void): Row {
  const slider = element('input', { type: 'range', ariaLabel: name });
  const box = element('input', { type: 'number', step: 'any', ariaLabel: `${name}, in figures` });
  let isFresh = true;
  slider.oninput = () => {
    box.value = slider.value;
    set(slider.valueAsNumber);
  };
  box.oninput = () => Number.isFinite(box.valueAsNumber) && set(box.valueAsNumber);
  const show = (knob: Knob): void => {
    if (document.activeElement === slider && !isFresh) return;
    // A range is kept for as long as the number stays well within it.
    const [low, high] = [Number(slider.min), Number(slider.max)];
    const isOutside = knob.value < low || knob.value > high || (knob.value !== 0 && Math.abs(knob.value) < high / 50);
    if (isFresh || isOutside) Object.assign(slider, rangeFor(knob));
    isFresh = false;
    slider.valueAsNumber = knob.value;
    if (document.activeElement !== box) box.value = String(rounded(knob.value, 12));
  };
  return { parts: [element('span', { title: name }, name), slider, box], show };
}

/** From 0 to a round number about twice the value, or as far on both sides for one that is not positive. */
function rangeFor({ value, isWhole }: Knob): { min: number; max: number; step: number } {
  const size = Math.abs(value) || 0.5;
  const decade = 10 ** Math.floor(Math.log10(2 * size));
  const end = rounded(decade * ([1, 2, 5].find((digit) => digit * decade >= 2 * size) ?? 10), 1);
  if (isWhole) return { min: value < 0 ? -end : 0, max: Math.max(end, 10), step: 1 };
  return { min: value > 0 ? 0 : -end, max: end, step: rounded(end / (end === rounded(2 * decade, 1) ? 200 : 100), 1) };
}
