// Compares what the page exports with the tool's files, and compiles its code. `.ci/web` says where those tools are.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { after, afterEach, test } from 'node:test';
import { decode } from 'fast-png';
import { load } from 'surflet';
import { example, linkTo, ROOT, settled, startBrowser } from './browser.js';

const BUILT = `${ROOT}/target/release`;
const folder = mkdtempSync(`${tmpdir()}/surflet-`);
const browser = await startBrowser();
after(browser.stop);
after(() => rmSync(folder, { recursive: true }));
afterEach(() => assert.deepEqual(browser.faults.splice(0), []));

const env = { ...process.env, PATH: `${BUILT}:${process.env.PATH}`, LD_LIBRARY_PATH: `${BUILT}/deps` };
const run = (command) => execSync(command, { cwd: folder, env, encoding: 'utf8' });
const read = (name) => readFileSync(`${folder}/${name}`);

async function exporting(recipe, rest) {
  const page = await browser.open(linkTo(recipe, rest));
  await settled(page);
  await page.click('#open-export');
  return page;
}

/** Saves it under its own name, and returns its bytes. */
async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  await download.saveAs(`${folder}/${download.suggestedFilename()}`);
  return read(download.suggestedFilename());
}

test("a heightmap is the tool's, to the bit", async () => {
  for (const [recipe, rest] of [
    [example('continents'), '&seed=7&x=-300&step=2.5'],
    ['ramp = flow(spin: 1) * 9 + z - y\n2 * ramp', '&layer=ramp&time=2&z=40'],
  ]) {
    const page = await exporting(recipe, rest);
    await page.selectOption('#heightmap-size', '257');
    assert.equal(String(await saved(page, '#save-recipe')), recipe);
    const [png, raw] = [decode(await saved(page, '#save-png16')), await saved(page, '#save-r16')];
    const command = await page.textContent('#bake-command');
    run(command.replace('heightmap.png', 'baked.png'));
    run(command.replace('heightmap.png', 'baked.r16'));
    assert.ok(png.depth === 16 && png.width === 257 && new Set(png.data).size > 5000);
    assert.deepEqual(png.data, decode(read('baked.png')).data);
    assert.ok(raw.equals(read('baked.r16')));
  }
});

test("the picture is a PNG, and the shader is the tool's", async () => {
  const page = await exporting(example('lava'), '&seed=3');
  assert.ok(new Set(decode(await saved(page, '#save-picture')).data).size > 100);
  await page.selectOption('#language', 'wgsl');
  await page.waitForSelector('#code >> text=fn world(');
  const fromTool = run(`surflet shader ${ROOT}/examples/lava.surflet --language wgsl --name world --seed 3`);
  assert.equal(String(await saved(page, '#save-code')), fromTool);
});

test('exported code holds any text, and gives the same values', async () => {
  const recipe = 'land = simplex() # "); abort(); \\ ??/ */ )" "# é\u2028😀 \\u0041 \x017\n2 * land # \\';
  const expected = (await load())
    .parse(recipe, { seed: 2n ** 64n - 1n })
    .field('land')
    .sample([1, 0]);
  const page = await exporting(recipe, '&seed=-1&layer=land');
  const programs = {
    cpp: [
      'int main() { std::printf("%.9g %s", first_chunk()[1], recipe); }',
      `g++ -std=c++17 -Wall -Wextra -Werror -I${ROOT}/include -I${ROOT}/bindings/cpp world.cpp ${BUILT}/deps/libsurflet.a -o a && ./a`,
    ],
    cs: [
      `static class Program { static void Main() {
        var text = typeof(World).GetField("Recipe", (System.Reflection.BindingFlags)40).GetValue(null);
        var bytes = System.Text.Encoding.UTF8.GetBytes($"{World.FirstChunk()[1]:G9} {text}");
        System.Console.OpenStandardOutput().Write(bytes, 0, bytes.Length); } }`,
      `mcs -langversion:7.2 -unsafe -warnaserror world.cs ${ROOT}/bindings/unity/Runtime/Core/*.cs -out:a.exe && mono a.exe`,
    ],
    rs: [
      'fn main() { print!("{} {RECIPE}", first_chunk().unwrap()[1]); }',
      `rustc --edition 2024 -Dwarnings world.rs --extern surflet=${BUILT}/deps/libsurflet.rlib -L ${BUILT}/deps -o a && ./a`,
    ],
  };
  for (const [language, [main, command]] of Object.entries(programs)) {
    await page.selectOption('#language', language);
    writeFileSync(`${folder}/world.${language}`, `${await saved(page, '#save-code')}${main}`);
    const [, value, text] = run(command).match(/^(\S+) (.*)$/s);
    assert.deepEqual([Math.fround(value), text], [expected, recipe], language);
  }
});
