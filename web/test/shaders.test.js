// A browser's own compilers are stricter than those of `.ci/shaders`, so each example's shader goes through them too.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { after, test } from 'node:test';
import { load } from 'surflet';
import { example, linkTo, ROOT, startBrowser } from './browser.js';

const surflet = await load();
const browser = await startBrowser();
after(browser.stop);
const page = await browser.open(linkTo('0'));

const names = readdirSync(`${ROOT}/examples`).flatMap((file) => file.match(/(.*)\.surflet$/)?.[1] ?? []);

function shaderOf(name, language) {
  const generator = surflet.parse(example(name));
  return generator.shader({ language, name: 'field', dimensions: /\bz\]/.test(generator.recipe) ? 3 : 2 });
}

test('WebGL 2 compiles every example', async () => {
  const complaintsOf = (text) => {
    const gl = (window.gl ??= new OffscreenCanvas(1, 1).getContext('webgl2'));
    const shader = gl.createShader(gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, `#version 300 es\n${text}\nvoid main() {}`);
    gl.compileShader(shader);
    return gl.getShaderInfoLog(shader);
  };
  assert.match(await page.evaluate(complaintsOf, 'wrong'), /ERROR/);
  for (const name of names) assert.equal(await page.evaluate(complaintsOf, shaderOf(name, 'glsl')), '', name);
});

test('WebGPU compiles every example', async () => {
  const complaintsOf = async (code) => {
    window.device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
    const { messages } = await window.device.createShaderModule({ code }).getCompilationInfo();
    return messages.map(({ lineNum, message }) => `${lineNum}: ${message}`).join('\n');
  };
  assert.notEqual(await page.evaluate(complaintsOf, 'wrong'), '');
  for (const name of names) assert.equal(await page.evaluate(complaintsOf, shaderOf(name, 'wgsl')), '', name);
});
