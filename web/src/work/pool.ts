import type { Answer, JobName, Order, Product, Request } from './jobs';

interface Job {
  request: Request;
  signal?: AbortSignal;
  resolve(product: never): void;
  reject(error: Error): void;
}

/** Some workers, which take jobs in order. */
export class Pool {
  readonly #waiting: Job[] = [];
  readonly #idle: Worker[];

  constructor(
    module: WebAssembly.Module,
    readonly size: number,
  ) {
    this.#idle = Array.from({ length: size }, () => new Worker('worker.js', { type: 'module' }));
    for (const worker of this.#idle) worker.postMessage({ kind: 'start', module } satisfies Request);
  }

  /** Once the signal is aborted, the job is dropped and the promise is rejected. */
  run<Name extends JobName>(name: Name, order: Order<Name>, signal?: AbortSignal): Promise<Product<Name>> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request: { kind: 'job', name, order }, signal, resolve, reject });
      this.#handOut();
    });
  }

  #handOut(): void {
    while (this.#waiting.length > 0 && this.#idle.length > 0) {
      const job = this.#waiting.shift() as Job;
      if (job.signal?.aborted) job.reject(stale());
      else this.#start(this.#idle.pop() as Worker, job);
    }
  }

  #start(worker: Worker, job: Job): void {
    const drop = (): void => {
      worker.postMessage({ kind: 'drop' } satisfies Request);
      job.reject(stale());
    };
    job.signal?.addEventListener('abort', drop);
    worker.onerror = () => job.reject(new Error('a worker could not be started'));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      job.signal?.removeEventListener('abort', drop);
      if (data.failure === undefined) job.resolve(data.product as never);
      else job.reject(new Error(data.failure));
      this.#idle.push(worker);
      this.#handOut();
    };
    worker.postMessage(job.request);
  }
}

function stale(): Error {
  return new DOMException('the job is no longer wanted', 'AbortError');
}

export interface Workers {
  /** For short questions, which must not wait behind a picture. */
  clerk: Pool;
  painters: Pool;
}

export async function startWorkers(): Promise<Workers> {
  const response = await fetch('surflet.wasm');
  const module = await WebAssembly.compile(await response.arrayBuffer());
  const painters = Math.min(Math.max(navigator.hardwareConcurrency - 1, 2), 8);
  return { clerk: new Pool(module, 1), painters: new Pool(module, painters) };
}
