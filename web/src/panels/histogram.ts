import { byId, context, rounded } from '../page';
import type { Survey } from '../work/survey';

const BINS = 80;
const MOST_SAMPLES = 30_000;

export function showHistogram(all: Float32Array, { bounds }: Survey): void {
  // An odd stride does not keep to a few columns of a grid whose side is a power of two.
  const stride = Math.ceil(all.length / MOST_SAMPLES) | 1;
  const values = new Float32Array(Math.ceil(all.length / stride)).map((_, index) => all[index * stride]);
  const least = values.reduce((low, value) => Math.min(low, value));
  const most = values.reduce((high, value) => Math.max(high, value));
  const counts = new Uint32Array(BINS);
  for (const value of values) counts[Math.min(Math.floor((BINS * (value - least)) / (most - least || 1)), BINS - 1)]++;
  drawBars(byId<HTMLCanvasElement>('histogram'), counts);

  const isBounded = Number.isFinite(bounds.high - bounds.low);
  byId('least').textContent = String(rounded(least, 3));
  byId('most').textContent = String(rounded(most, 3));
  byId('bounds').textContent = isBounded
    ? `bounds ${rounded(bounds.low, 3)} to ${rounded(bounds.high, 3)}`
    : 'no bounds';
}

function drawBars(canvas: HTMLCanvasElement, counts: Uint32Array): void {
  const pen = context(canvas);
  const { width, height } = canvas;
  const tallest = Math.max(...counts);
  pen.clearRect(0, 0, width, height);
  pen.fillStyle = '#4aa99d';
  counts.forEach((count, bin) => {
    pen.fillRect((bin * width) / BINS, height, width / BINS - 2, -Math.ceil((height * count) / tallest));
  });
}
