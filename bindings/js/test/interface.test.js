import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { load, SurfletError } from 'surflet';

const surflet = await load();
const wasm = new URL(import.meta.resolve('surflet/surflet.wasm'));
const WORLD = 'size = 40 # é\nhalf = size / 2\nland = simplex(frequency: 1 / size)\n[land, 2 * land + time, x]';

test('it describes a recipe', () => {
  const world = surflet.parse(WORLD, { numbers: { size: 10 } });
  assert.deepEqual(world.numbers, [
    { name: 'size', value: 10, isDerived: false },
    { name: 'half', value: 5, isDerived: true },
  ]);
  assert.deepEqual([world.fieldNames, world.resultNames], [['land'], ['land', '', '']]);
  assert.equal(world.source, WORLD.replace('40', '10'));
  assert.match(world.recipe, /frequency: 0\.1/);
  const [warning] = surflet.parse('\nfbm(x, 1, 2,5)').warnings;
  assert.ok(warning.line === 2 && warning.message.startsWith(`line 2, column ${warning.column}`));
  assert.equal(surflet.version, JSON.parse(readFileSync(new URL('../package.json', wasm))).version);
});

test('results, fields and samples agree', () => {
  const world = surflet.parse(WORLD, { seed: -1 });
  const [land, across] = [new Float32Array(7).fill(9), new Float32Array(6)];
  const gradients = new Float32Array(12);
  const grid = { count: [3, 2], start: [4n, 5], step: [2, 3] };
  world.fillGrid(grid, { values: land, gradients }, null, { values: across, range: { low: 8, high: 12 } });
  assert.deepEqual([...across, land[6]], [0, 0.5, 1, 0, 0.5, 1, 9]);
  assert.deepEqual(world.sampleWithGradient([8, 15]), { value: land[0], gradient: [gradients[0], gradients[1]] });
  assert.equal(world.field('land').sample([12, 18]), land[5]);
  assert.equal(world.result(1).sample([8, 15], 3), Math.fround(2 * land[0] + 3));
  assert.equal(surflet.parse(WORLD, { seed: 2n ** 64n - 1n }).sample([8, 15]), land[0]);

  const listed = new Float32Array(3).subarray(1);
  world.fillPoints({ positions: Float32Array.of(0, 8, 15, 12, 18).subarray(1), dimensions: 2 }, listed);
  assert.deepEqual([...listed], [land[0], land[5]]);
});

test('it gives bounds, normals, points and shaders', () => {
  const slope = surflet.parse('x + time');
  assert.deepEqual(slope.bounds(2), { low: -Infinity, high: Infinity });
  const { low, high } = slope.boundsIn([1, 0], [3, 9], 10);
  assert.ok(low <= 11 && low > 10.99 && high >= 13 && high < 13.01);

  const normal = new Float32Array(3);
  slope.fillNormals({ count: [1, 1] }, 0.75, normal, 'z');
  assert.ok(Math.hypot(normal[0] + 0.6, normal[1], normal[2] - 0.8) < 1e-6);

  const points = slope.scatter({ low: [1, 0], high: [201, 200], spacing: 1 });
  assert.ok(points.length > 20_000 && new Set(points.map((point) => point.id)).size === points.length);
  const heads = { hlsl: 'float land(int2', glsl: 'float land(highp ivec2', wgsl: 'fn land(origin' };
  for (const [language, head] of Object.entries(heads)) {
    assert.ok(slope.shader({ language, name: 'land', dimensions: 2 }).includes(head));
  }
});

test('bad input throws, and writes nothing', () => {
  const noise = surflet.parse('flow()');
  const freed = surflet.parse('x');
  freed.free();
  freed.free();
  const values = new Float32Array(4).fill(7);
  const refusals = [
    ['recipe', /simplex/, () => surflet.parse('simplx()')],
    ['recipe', /column 2/, () => surflet.parse('x\0+ y')],
    ['invalid-argument', /options/, () => surflet.parse('x', 42)],
    ['invalid-argument', /seed/, () => surflet.parse('x', { seed: 2 ** 60 })],
    ['invalid-argument', /seed/, () => surflet.parse('x', { seed: 2n ** 64n })],
    ['invalid-argument', /numbers\.a/, () => surflet.parse('a = 1\nx * a', { numbers: { a: '2' } })],
    ['buffer-too-small', /values/, () => noise.fillGrid({ count: [3, 2] }, values)],
    ['buffer-too-small', /values/, () => noise.fillGrid({ count: [20_000, 20_000] }, values)],
    ['unsupported', /flow/, () => noise.fillGrid({ count: [4] }, values)],
    ['invalid-argument', /count/, () => noise.fillGrid({ count: [2, 1.5] }, values)],
    ['invalid-argument', /count/, () => noise.fillGrid({ count: [2, -1] }, values)],
    ['invalid-argument', /start/, () => noise.fillGrid({ count: [2, 2], start: [0.5, 0] }, values)],
    ['invalid-argument', /step/, () => noise.fillGrid({ count: [2, 2], step: [1] }, values)],
    ['invalid-argument', /Float32Array/, () => noise.fillGrid({ count: [2, 2] }, new Float64Array(4))],
    ['invalid-argument', /typed array/, () => noise.fillGrid({ count: [2, 2] }, [0, 0, 0, 0])],
    ['invalid-argument', /multiple of 3/, () => noise.fillPoints({ positions: values, dimensions: 3 }, values)],
    ['invalid-argument', /position/, () => noise.sample(1, 2)],
    ['invalid-argument', /language/, () => noise.shader({ language: 'metal', name: 'a', dimensions: 2 })],
    ['invalid-argument', /freed/, () => freed.sample([0])],
  ];
  for (const [kind, message, call] of refusals) assert.throws(call, { kind, message });
  assert.deepEqual([...values], [7, 7, 7, 7]);
  assert.throws(
    () => surflet.parse('a = 1\na + ?'),
    (error) => error instanceof SurfletError && error.line === 2 && error.column === 5,
  );
});

test('fills that grow between parses stay right', () => {
  for (let side = 100; side < 3000; side *= 2) {
    const pixels = new Float32Array(side * side).fill(side);
    const generator = surflet.parse('image(a, 1) + x', { images: { a: { count: [side, side], values: pixels } } });
    generator.fillGrid({ count: [side, side] }, pixels);
    assert.deepEqual([pixels[0], pixels.at(-1)], [side, 2 * side - 1]);
  }
});

test('a worker gives the same bits, from a module that was posted to it', async () => {
  const code = `import(${JSON.stringify(import.meta.resolve('surflet'))}).then(async ({ load }) => {
    const { parentPort, workerData } = require('node:worker_threads');
    parentPort.postMessage((await load(workerData)).parse('simplex()').sample([1, 2]));
  })`;
  const worker = new Worker(code, { eval: true, workerData: await WebAssembly.compile(readFileSync(wasm)) });
  assert.deepEqual(await once(worker, 'message'), [surflet.parse('simplex()').sample([1, 2])]);
});
