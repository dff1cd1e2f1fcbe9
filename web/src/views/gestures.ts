// Pans and zooms by mouse, touch and keyboard. Distances are in pixels, and places are counted from the middle.

export interface Gestures {
  pan(right: number, down: number): void;
  /** A factor above 1 shows more. The place stays still. */
  zoom(factor: number, right: number, down: number): void;
}

const KEY_PANS: Record<string, [number, number]> = {
  ArrowLeft: [64, 0],
  ArrowRight: [-64, 0],
  ArrowUp: [0, 64],
  ArrowDown: [0, -64],
};
const KEY_ZOOMS: Record<string, number> = { '+': 0.8, '=': 0.8, '-': 1.25 };

export function fromMiddle(target: HTMLElement, event: MouseEvent): [number, number] {
  const { left, top, width, height } = target.getBoundingClientRect();
  return [event.clientX - left - Math.round(width / 2), event.clientY - top - Math.round(height / 2)];
}

export function attachGestures(target: HTMLElement, gestures: Gestures): void {
  attachPointers(target, gestures);
  attachKeys(target, gestures);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    gestures.zoom(2 ** (pixels / 400), ...fromMiddle(target, event));
  };
  target.addEventListener('wheel', onWheel, { passive: false });
}

export function attachKeys(target: HTMLElement, gestures: Gestures): void {
  target.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEY_PANS) gestures.pan(...KEY_PANS[event.key]);
    else if (event.key in KEY_ZOOMS) gestures.zoom(KEY_ZOOMS[event.key], 0, 0);
    else return;
    event.preventDefault();
  });
}

function attachPointers(target: HTMLElement, gestures: Gestures): void {
  const places = new Map<number, [number, number]>();
  target.addEventListener('pointerdown', (event) => {
    target.setPointerCapture(event.pointerId);
    places.set(event.pointerId, fromMiddle(target, event));
  });
  target.addEventListener('lostpointercapture', (event) => places.delete(event.pointerId));
  target.addEventListener('pointermove', (event) => {
    const before = places.get(event.pointerId);
    if (!before) return;
    const now = fromMiddle(target, event);
    const other = [...places.values()].find((place) => place !== before);
    places.set(event.pointerId, now);
    if (!other) return gestures.pan(now[0] - before[0], now[1] - before[1]);
    const gap = ([right, down]: number[]): number => Math.hypot(right - other[0], down - other[1]) + 1;
    gestures.zoom(gap(before) / gap(now), ...other);
  });
}
