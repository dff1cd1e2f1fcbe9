import { SurfletError } from './error.js';

const PAGE = 65_536;
const ALIGNMENT = 16;
/** New regions double in size up to this, so that there are few. */
const LARGEST_SPARE = 1 << 26;

interface Region {
  start: number;
  size: number;
  used: number;
}

/**
 * Room in the module's memory for one call's arguments and results. The library has no allocator to lend, so this
 * takes pages of its own, which the library's heap never touches.
 */
export class Scratch {
  readonly #regions: Region[] = [];

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** Lets the next call use the same room. */
  reset(): void {
    for (const region of this.#regions) region.used = 0;
  }

  /** Returns an address. It may grow the memory, which empties every view of it. */
  take(bytes: number): number {
    const size = Math.ceil(Math.max(bytes, 1) / ALIGNMENT) * ALIGNMENT;
    const region = this.#regions.find((region) => region.used + size <= region.size) ?? this.#makeRoom(size);
    region.used += size;
    return region.start + region.used - size;
  }

  #makeRoom(size: number): Region {
    const end = this.memory.buffer.byteLength;
    const last = this.#regions.at(-1);
    if (last && last.start + last.size === end) {
      last.size += this.#grow(last.used + size - last.size);
      return last;
    }
    const spare = Math.min(2 * (last?.size ?? 0), LARGEST_SPARE);
    const region = { start: end, size: this.#grow(Math.max(size, spare)), used: 0 };
    this.#regions.push(region);
    return region;
  }

  /** Returns the bytes added. */
  #grow(bytes: number): number {
    const pages = Math.ceil(bytes / PAGE);
    try {
      this.memory.grow(pages);
    } catch {
      throw new SurfletError('out-of-memory', `there is no room for ${bytes} more bytes: ask for less at a time`);
    }
    return pages * PAGE;
  }
}
