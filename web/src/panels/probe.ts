// The value under the cursor, or in the middle for the keyboard.

import { byId, rounded } from '../page';
import type { Store } from '../scene';
import type { FlatView } from '../views/flat';
import { fromMiddle } from '../views/gestures';
import type { Report } from '../work/inspect';
import { Latest } from '../work/latest';
import type { Pool } from '../work/pool';

export function attachProbe(view: FlatView, store: Store, clerk: Pool, shown: () => Report | undefined): void {
  const label = byId('probe');
  let place: [number, number] | undefined;

  const read = async (): Promise<void> => {
    const subject = shown()?.subject;
    if (!place || !subject) return label.replaceChildren();
    // As many figures as a pixel is worth, so that the value is that of the very position shown.
    const decimals = Math.max(Math.ceil(-Math.log10(store.scene.step)), 0);
    const position = view.positionAt(...place).map((coordinate) => Number(coordinate.toFixed(decimals)));
    const value = await clerk.run('sample', { subject, position, time: store.scene.time });
    label.textContent = `${rounded(value, 5)} at ${position.join(', ')}`;
  };
  const reading = new Latest(read, () => label.replaceChildren());
  const moveTo = (next?: [number, number]): void => {
    place = next;
    reading.request();
  };

  view.canvas.addEventListener('pointermove', (event) => moveTo(fromMiddle(view.canvas, event)));
  view.canvas.addEventListener('keyup', () => moveTo([0, 0]));
  for (const leaving of ['pointerleave', 'blur']) view.canvas.addEventListener(leaving, () => moveTo());
  byId('stage').addEventListener('drawn', () => place && reading.request());
}
