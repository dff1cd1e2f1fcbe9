// The link is the document. This turns a scene into the part after its `#` and back, and keeps the address current.

import { clamp } from './page';
import { CHOICES, DEFAULT_SCENE, LIMITS, NUMBER_KEYS, parseSeed, type Scene, type Store } from './scene';

/** Safari refuses to change the address more often than about this, in milliseconds. */
const WRITE_INTERVAL = 350;
const DRAFT_KEY = 'surflet-draft';

export function hashOf(scene: Scene): string {
  const keys = Object.keys(DEFAULT_SCENE) as (keyof Scene)[];
  const isWritten = (key: keyof Scene): boolean =>
    key === 'recipe' || key === 'seed' || scene[key] !== DEFAULT_SCENE[key];
  const pair = (key: keyof Scene): string => `${key}=${encode(String(scene[key]))}`;
  return `#${keys.filter(isWritten).map(pair).join('&')}`;
}

function encode(text: string): string {
  // Half of a surrogate pair cannot be encoded. A closing bracket would end the link in Markdown and in chat.
  const whole = new TextDecoder('utf-8', { ignoreBOM: true }).decode(new TextEncoder().encode(text));
  return encodeURIComponent(whole).replaceAll('(', '%28').replaceAll(')', '%29');
}

function decode(text: string): string {
  // Forms write a space as `+`, but in a link that was typed it is a plus.
  const isFromForm = /^[\w.*~%+-]*$/.test(text) && text.includes('%') && !text.includes('%20');
  const bytesOf = (run: string): Uint8Array => Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16));
  const spaced = isFromForm ? text.replaceAll('+', ' ') : text;
  return spaced.replace(/(%[\da-f]{2})+/gi, (run) => new TextDecoder().decode(bytesOf(run)));
}

export interface Opened {
  scene: Scene;
  /** What was wrong with the link, if anything that matters was. */
  complaint?: string;
}

function open(hash: string): Opened | undefined {
  const pairs = [...hash.matchAll(/[#&](\w+)=([^&]*)/g)];
  const given = new Map(pairs.map(([, key, value]) => [key, decode(value)]));
  const recipe = given.get('recipe')?.replace(/\r\n?/g, '\n');
  if (recipe === undefined) return undefined;

  const seed = parseSeed(given.get('seed') ?? '0');
  const scene: Scene = { ...DEFAULT_SCENE, recipe, seed: seed ?? 0n, layer: given.get('layer') ?? '' };
  for (const [key, words] of Object.entries<readonly string[]>(CHOICES)) {
    if (words.includes(given.get(key) ?? '')) Object.assign(scene, { [key]: given.get(key) });
  }
  for (const key of NUMBER_KEYS) {
    const number = parseFloat(given.get(key) ?? '');
    if (Number.isFinite(number)) scene[key] = clamp(number, LIMITS[key][0], LIMITS[key][1]);
  }
  const complaint = "The link's seed is not a whole number of 64 bits, so this is the seed 0.";
  return { scene, complaint: seed === undefined ? complaint : undefined };
}

/** What the address holds, with any edits that a reload came too soon after. */
export function openAddress(): Opened | undefined {
  const [address, draft] = withStorage((storage) => storage.getItem(DRAFT_KEY)?.split('\n')) ?? [];
  return open(address === location.hash ? draft : location.hash);
}

/** A browser may forbid storage, or have no room in it. The address is then all that there is. */
function withStorage<Answer>(work: (storage: Storage) => Answer): Answer | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

export class Address {
  #timer: number | undefined;
  #writtenAt = -Infinity;

  constructor(
    private readonly store: Store,
    onOpen: (opened: Opened) => void,
  ) {
    store.listen((scene, before) => scene !== before && this.#writeSoon());
    addEventListener('hashchange', () => {
      const opened = open(location.hash);
      if (opened) onOpen(opened);
    });
  }

  /** Makes the present scene an entry of its own, so that Back returns to it. */
  keep(): void {
    this.#write();
    history.pushState(null, '', location.hash);
  }

  #writeSoon(): void {
    const wait = this.#writtenAt + WRITE_INTERVAL - performance.now();
    if (wait <= 0) return this.#write();
    withStorage((storage) => storage.setItem(DRAFT_KEY, `${location.hash}\n${hashOf(this.store.scene)}`));
    this.#timer ??= setTimeout(() => this.#write(), wait);
  }

  #write(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#writtenAt = performance.now();
    history.replaceState(null, '', hashOf(this.store.scene));
    withStorage((storage) => storage.removeItem(DRAFT_KEY));
  }
}
