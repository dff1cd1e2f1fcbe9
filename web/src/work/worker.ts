import { load } from 'surflet';
import { JOBS, type Answer, type JobName, type Request } from './jobs';
import { Generators, type Workshop } from './subject';

let workshop: Promise<Workshop>;
let isDropped = false;

async function start(module: WebAssembly.Module): Promise<Workshop> {
  const surflet = await load(module);
  return { surflet, generators: new Generators(surflet), pause };
}

/** A message comes back at once, where a timer would take some milliseconds. */
async function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  if (isDropped) throw new Error('the job was dropped');
}

async function answer(name: JobName, order: unknown): Promise<void> {
  isDropped = false;
  try {
    const product = await JOBS[name](order as never, await workshop);
    const members: unknown[] =
      typeof product === 'object' && !ArrayBuffer.isView(product) ? Object.values(product) : [product];
    const arrays = members.filter((member) => ArrayBuffer.isView(member));
    postMessage({ product } satisfies Answer, { transfer: arrays.map((array) => array.buffer) });
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) } satisfies Answer);
  }
}

onmessage = ({ data }: MessageEvent<Request>) => {
  if (data.kind === 'start') workshop = start(data.module);
  if (data.kind === 'drop') isDropped = true;
  if (data.kind === 'job') void answer(data.name, data.order);
};
