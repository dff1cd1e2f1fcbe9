/** The work calls `release` once it has something to show. From then on, a newer request stops it. */
type Work = (signal: AbortSignal, release: () => void) => Promise<void>;

/**
 * Runs some work again whenever it is asked to, never twice at once, and drops the requests in between. Work that has
 * shown nothing yet is left to go on, or a stream of requests would never get an answer.
 */
export class Latest {
  #isWanted = false;
  #isReleased = false;
  #running?: AbortController;

  constructor(
    private readonly work: Work,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  request(): void {
    this.#isWanted = true;
    if (!this.#running) void this.#runWhileWanted();
    else if (this.#isReleased) this.#running.abort();
  }

  async #runWhileWanted(): Promise<void> {
    while (this.#isWanted) {
      const controller = (this.#running = new AbortController());
      this.#isWanted = this.#isReleased = false;
      const release = (): void => {
        this.#isReleased = true;
        if (this.#isWanted) controller.abort();
      };
      try {
        await this.work(controller.signal, release);
      } catch (error) {
        if (!controller.signal.aborted) this.onFailure(error);
        controller.abort();
      }
    }
    this.#running = undefined;
  }
}
