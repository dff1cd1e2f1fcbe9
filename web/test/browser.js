// Serves web/dist, and opens it in headless Chromium.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';

export const ROOT = `${import.meta.dirname}/../..`;
export const example = (name) => readFileSync(`${ROOT}/examples/${name}.surflet`, 'utf8');
export const linkTo = (recipe, rest = '') => `#recipe=${encodeURIComponent(recipe)}${rest}`;

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--enable-unsafe-webgpu',
  '--disable-quic',
  '--no-first-run',
];

export async function startBrowser() {
  const server = spawn('node', [`${ROOT}/web/server.js`], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [greeting] = await once(server.stdout, 'data');
  const [address] = String(greeting).match(/http\S+/);
  const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  /** Errors on any page, and requests to anywhere else. */
  const faults = [];

  async function open(hash, viewport = { width: 1200, height: 760 }) {
    // A page that was left open would go on using the cores.
    for (const earlier of browser.contexts()) await earlier.close();
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url().includes(address) || faults.push(request.url()));
    await page.goto(address + hash);
    return page;
  }

  async function stop() {
    await browser.close();
    server.kill();
  }

  return { open, stop, faults };
}

export function settled(page) {
  return page.waitForSelector('#stage[aria-busy="false"]');
}

/** Does something that must change the picture, and waits until that is finished. */
export async function redrawn(page, action) {
  await page.evaluate(() => {
    const stage = document.getElementById('stage');
    window.drawn = new Promise((resolve) => stage.addEventListener('drawn', () => resolve(), { once: true }));
  });
  await action();
  await page.evaluate(() => window.drawn);
  await settled(page);
}

export async function replaceText(page, text) {
  await page.focus('.cm-content');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
