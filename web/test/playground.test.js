import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { after, afterEach, test } from 'node:test';
import { load } from 'surflet';
import { example, linkTo, redrawn, replaceText, ROOT, settled, startBrowser } from './browser.js';

const surflet = await load();
const browser = await startBrowser();
after(browser.stop);
afterEach(() => assert.deepEqual(browser.faults.splice(0), []));

const HILLS = 'size = 80 # Wide\ndetail = 3\nhalf = size / 2\nland = fbm(simplex(1 / half), detail)\nland + 0.25';

const pictureOf = (page) => page.$eval('#stage canvas', (canvas) => canvas.toDataURL());
const textOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
const linked = (page, key) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(key);

function colourCount(page) {
  return page.$eval('#stage canvas', (canvas) => {
    const pen = new OffscreenCanvas(128, 128).getContext('2d');
    pen.drawImage(canvas, 0, 0, 128, 128);
    return new Set(new Uint32Array(pen.getImageData(0, 0, 128, 128).data.buffer)).size;
  });
}

async function opened(recipe, rest, viewport) {
  const page = await browser.open(linkTo(recipe, rest), viewport);
  await settled(page);
  return page;
}

test('it opens on a terrain, and has every example', async () => {
  const page = await browser.open('');
  await settled(page);
  assert.equal(await textOf(page), example('eroded-mountains'));
  assert.ok((await page.isChecked('[value=terrain]')) && (await colourCount(page)) > 2000);

  await page.click('#open-gallery');
  const files = readdirSync(`${ROOT}/examples`).filter((name) => name.endsWith('.surflet'));
  assert.equal(await page.locator('#examples button').count(), files.length);
  await redrawn(page, () => page.click('#examples >> text=Block world'));
  assert.ok((await page.isChecked('[value=voxels]')) && (await colourCount(page)) > 200);
  await page.goBack();
  await page.waitForSelector('.cm-line >> text=mountain range');
});

test('a broken recipe is marked, keeps its picture, and can be mended', async () => {
  const page = await opened(HILLS);
  const good = await pictureOf(page);
  await page.click('.cm-content');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(' * perlln()');
  await page.waitForSelector('.cm-lintRange-error >> text=perlln');
  assert.match(await page.textContent('#problem'), /line 5, column 15.*perlin/);
  assert.equal(await pictureOf(page), good);

  for (let i = 0; i < 5; i++) await page.keyboard.press('Backspace');
  await page.keyboard.type('l');
  await page.waitForSelector('.cm-completionInfo >> text=cubic lattice');
  await page.waitForTimeout(200);
  await page.keyboard.press('Enter');
  await redrawn(page, () => page.keyboard.type('('));
  assert.equal(await textOf(page), `${HILLS} * perlin()`);
  assert.ok((await page.isHidden('#problem')) && (await pictureOf(page)) !== good);

  await replaceText(page, 'fbm(x, 1, 2,5)');
  await page.waitForSelector('.cm-lintRange-warning');
});

test('a slider rewrites its number, and the link follows', async () => {
  const page = await opened(HILLS);
  assert.equal(await page.locator('#sliders [type=range]').count(), 2);
  const before = await pictureOf(page);
  const { x, y, width, height } = await page.locator('[aria-label=size]').boundingBox();
  await page.mouse.move(x + 0.4 * width, y + height / 2);
  await page.mouse.down();
  await redrawn(page, () => page.mouse.move(x + width + 20, y + height / 2, { steps: 8 }));
  await page.mouse.up();
  await redrawn(page, () => page.press('[aria-label=detail]', 'ArrowRight'));
  const expected = HILLS.replace('80', '200').replace('3', '4');
  await page.waitForURL(() => linked(page, 'recipe') === expected);
  assert.equal(await textOf(page), expected);
  assert.notEqual(await pictureOf(page), before);
});

test("a link gives the library's own values, however far away", async () => {
  const seed = 2n ** 64n - 2n;
  const page = await opened(HILLS, `&seed=${seed}&x=1e13`);
  assert.equal(await page.inputValue('#seed'), String(seed));
  const probed = async (key, position, generator) => {
    await redrawn(page, () => page.press('#stage canvas', key));
    const value = Number(generator.sample(position).toPrecision(5));
    await page.waitForSelector(`#probe >> text="${value} at ${position.join(', ')}"`);
  };
  const whole = surflet.parse(HILLS, { seed });
  await probed('ArrowRight', [1e13 + 64, 0], whole);
  await redrawn(page, () => page.click('#thumbnails >> text=land'));
  await probed('ArrowDown', [1e13 + 64, 64], whole.field('land'));
});

test('a reload loses nothing, not even a text that is wrong and was typed just before', async () => {
  const page = await opened('x');
  await page.fill('#seed', '-1');
  await replaceText(page, '# 100% & #é + 😀\nsimplex(');
  await page.reload();
  await page.waitForSelector('#problem >> text=line 2');
  assert.equal(await textOf(page), '# 100% & #é + 😀\nsimplex(');
  assert.equal(await page.inputValue('#seed'), String(2n ** 64n - 1n));
});

test("a link's text stays text, however it was encoded", async () => {
  const recipe = 'simplex() + 1 # <img src=a onerror="window.ran = 1"></script>';
  const page = await opened(recipe, '&seed=<b>&layer=<i>&view=<u>&step=NaN&palette=constructor');
  assert.equal(await textOf(page), recipe);
  assert.match(await page.textContent('#problem'), /seed/);
  assert.equal(await page.evaluate(() => window.ran), undefined);
  for (const [hash, text] of [
    [new URLSearchParams({ recipe: 'x + y' }), 'x + y'],
    ['recipe=perlin()+2', 'perlin()+2'],
    ['recipe=y%23%zz%e9', 'y#%zz\ufffd'],
  ]) {
    await redrawn(page, () => page.evaluate((typed) => (location.hash = typed), String(hash)));
    assert.equal(await textOf(page), text);
  }
});

test('time plays, tiles repeat, and a view says what it cannot show', async () => {
  const page = await opened('at(flow(0.03, period: 128, spin: 1), [x, y])', '&view=tiles');
  const repeats = await page.$eval('#stage canvas', (canvas) => {
    const rowAt = (x) => String(canvas.getContext('2d').getImageData(x, 50, 100, 1).data);
    return rowAt(0) === rowAt(128) && rowAt(0) !== rowAt(100);
  });
  assert.ok(repeats);
  const still = await pictureOf(page);
  await page.click('#play');
  await page.waitForFunction(() => document.getElementById('time').valueAsNumber > 0.3);
  await page.click('#play');
  await settled(page);
  assert.notEqual(await pictureOf(page), still);

  await replaceText(page, 'z');
  await page.check('[value=terrain]');
  await page.waitForSelector('#notice >> text=needs a 2D field');
});

test('a recipe at the work limit is drawn coarsely, and then dropped', async () => {
  const page = await browser.open(linkTo('fbm(fbm(fbm(gabor(), 24, 1.01), 24, 1.01), 24, 1.01)'));
  await page.waitForSelector('#speed >> text=µs');
  // Its last pass would take many minutes.
  await replaceText(page, 'simplex()');
  await settled(page);
  assert.match(await page.textContent('#speed'), / ns /);
});

test('it fits a narrow window, and Tab reaches every part', async () => {
  const page = await opened(HILLS, '', { width: 360, height: 700 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const reached = new Set();
  for (let i = 0; i < 30; i++) {
    await page.keyboard.press('Tab');
    reached.add(await page.evaluate(() => document.activeElement.closest('[id]')?.id));
  }
  for (const part of ['seed', 'open-export', 'editor', 'sliders', 'thumbnails', 'view', 'stage']) {
    assert.ok(reached.has(part), part);
  }
});
