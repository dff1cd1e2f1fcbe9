// Times edits, from the key press to the frame after the picture has changed. Run nothing else meanwhile.
import { example, linkTo, settled, startBrowser } from './browser.js';

const EDITS = 20;
const AT_THE_LIMIT = 'size = 900\nfbm(fbm(fbm(simplex(frequency: 1 / size), 24, 1.01), 24, 1.01), 24, 1.01)';

function watch() {
  const afterFrame = (note) => requestAnimationFrame(() => setTimeout(note));
  addEventListener(
    'keydown',
    ({ timeStamp }) => {
      const times = (window.times = {});
      const note = (name) => () => (times[name] ??= performance.now() - timeStamp);
      afterFrame(note('typed'));
      document.getElementById('stage').addEventListener('drawn', () => afterFrame(note('shown')), { once: true });
      window.noteFinished = note('finished');
    },
    true,
  );
  const stage = document.getElementById('stage');
  new MutationObserver(() => stage.ariaBusy === 'false' && window.noteFinished?.()).observe(stage, {
    attributes: true,
  });
}

async function measure(browser, name, recipe, last) {
  const page = await browser.open(linkTo(recipe, '&step=2.5'), { width: 1400, height: 860 });
  await (last === 'finished' ? settled(page) : page.waitForSelector('#speed >> text=sample'));
  await page.evaluate(watch);
  await page.click('.cm-line >> text=size = 900');
  await page.keyboard.press('End');
  const edits = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await page.keyboard.press('Shift+ArrowLeft');
    await page.keyboard.press(String(1 + (edit % 9)));
    await page.waitForFunction((moment) => window.times.shown && window.times[moment], last);
    edits.push(await page.evaluate(() => window.times));
  }
  const cell = (moment) => {
    const times = edits.map((edit) => Math.round(edit[moment])).sort((a, b) => a - b);
    return Number.isNaN(times[0]) ? '' : `${times[EDITS / 2]} (${times.at(-1)})`;
  };
  console.log(`| ${name} | ${['typed', 'shown', 'finished'].map(cell).join(' | ')} |`);
}

const browser = await startBrowser();
console.log(
  '| Milliseconds: median (worst) | The key shows | The picture changes | All is finished |\n|---|---|---|---|',
);
await measure(browser, '`continents`', example('continents'), 'finished');
await measure(browser, '13,824 octaves of simplex', AT_THE_LIMIT, 'shown');
await browser.stop();
