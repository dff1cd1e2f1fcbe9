// Ties the bars' controls to the scene.

import { byId, element, rounded } from '../page';
import { PALETTE_NAMES, type PaletteName } from '../palettes';
import { NUMBER_KEYS, parseSeed, type NumberKey, type Store } from '../scene';

export function attachControls(store: Store): void {
  for (const key of ['view', 'style', 'shape'] as const) attachChoice(store, key);
  for (const key of NUMBER_KEYS) attachNumber(store, key);
  attachPalette(store);
  attachSeed(store);
  attachClock(store);
  byId('zoom-in').onclick = () => store.change({ step: store.scene.step / 2 });
  byId('zoom-out').onclick = () => store.change({ step: store.scene.step * 2 });
  store.listen(({ view }) => {
    for (const control of document.querySelectorAll<HTMLElement>('[data-views]')) {
      control.hidden = !control.dataset.views?.split(' ').includes(view);
    }
  });
}

function attachChoice(store: Store, key: 'view' | 'style' | 'shape'): void {
  for (const button of byId(key).querySelectorAll('input')) {
    button.onchange = () => store.change({ [key]: button.value });
    store.listen((scene) => (button.checked = scene[key] === button.value));
  }
}

function attachNumber(store: Store, key: NumberKey): void {
  const input = byId<HTMLInputElement>(key);
  const show = (): void => {
    const value = store.scene[key];
    input.value = String(Math.abs(value) >= 1000 ? Math.round(value) : rounded(value, 4));
  };
  input.oninput = () => Number.isFinite(input.valueAsNumber) && store.change({ [key]: input.valueAsNumber });
  input.onblur = show;
  store.listen(() => document.activeElement !== input && show());
}

function attachPalette(store: Store): void {
  const select = byId<HTMLSelectElement>('palette');
  select.append(
    ...PALETTE_NAMES.map((name) => element('option', { value: name }, name[0].toUpperCase() + name.slice(1))),
  );
  select.onchange = () => store.change({ palette: select.value as PaletteName });
  store.listen(({ palette, style, view }) => {
    select.value = palette;
    select.disabled = style === 'grey' && view !== 'terrain';
  });
}

function attachSeed(store: Store): void {
  const input = byId<HTMLInputElement>('seed');
  const show = (): void => {
    input.value = String(store.scene.seed);
    input.ariaInvalid = 'false';
  };
  input.title = 'A whole number of up to 64 bits';
  input.oninput = () => {
    const seed = parseSeed(input.value);
    input.ariaInvalid = String(seed === undefined);
    if (seed !== undefined) store.change({ seed });
  };
  input.onblur = show;
  store.listen(() => document.activeElement !== input && show());
  byId('new-seed').onclick = () => store.change({ seed: BigInt(Math.floor(Math.random() * 1e6)) });
}

/** While it plays, `time` counts seconds. */
function attachClock(store: Store): void {
  const button = byId('play');
  let frame: number | undefined;
  const stop = (): void => {
    cancelAnimationFrame(frame ?? 0);
    frame = undefined;
    button.textContent = 'Play';
  };
  const tick = (before: number): void => {
    if (byId('clock').hidden) return stop();
    frame = requestAnimationFrame(() => {
      const now = performance.now();
      // A tab that was hidden goes on where it left off.
      store.change({ time: Number((store.scene.time + Math.min(now - before, 250) / 1000).toFixed(3)) });
      tick(now);
    });
  };
  button.onclick = () => {
    if (frame !== undefined) return stop();
    button.textContent = 'Pause';
    tick(performance.now());
  };
}
