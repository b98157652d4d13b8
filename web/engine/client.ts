import { signal } from '@preact/signals';
import { loadWasm, spawnWorker } from './assets.ts';
import type { FromWorker, ToWorker } from './messages.ts';
import type { Answer, Operation, Request } from './protocol.ts';

/** The worker was lost, and with it the analysed program and its run. The next call starts a new one. */
export class EngineFault extends Error {}

export const fault = signal<EngineFault | null>(null);

const pending: { resolve(reply: string): void; reject(fault: EngineFault): void }[] = [];
let running: Promise<Worker> | undefined;

function fail(detail: string): void {
  running?.then((worker) => worker.terminate()).catch(() => {});
  running = undefined;
  fault.value = new EngineFault(detail);
  for (const call of pending.splice(0)) call.reject(fault.value);
}

async function start(): Promise<Worker> {
  const worker = spawnWorker();
  worker.onerror = (event) => fail(event.message);
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
    'trap' in data ? fail(data.trap) : pending.shift()?.resolve(data.reply);
  worker.postMessage({ wasm: await loadWasm() } satisfies ToWorker);
  return worker;
}

export const engine = {
  /** Calls are answered in order. Rejects with an `EngineFault`, or an `Error` if the engine declines. */
  async call<O extends Operation>(operation: O, request: Request<O>): Promise<Answer<O>> {
    const reply = await new Promise<string>((resolve, reject) => {
      pending.push({ resolve, reject });
      running ??= start();
      running.then(
        (worker) => worker.postMessage({ operation, request: JSON.stringify(request) } satisfies ToWorker),
        (error) => fail(String(error)),
      );
    });
    const { answer, failure } = JSON.parse(reply);
    if (failure !== undefined) throw new Error(failure);
    return answer;
  },
};
