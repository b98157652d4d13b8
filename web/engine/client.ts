/** The page's side of the engine: one worker, watched, and replaced when it fails. */
import { signal } from '@preact/signals';
import type { Browser } from '../platform/browser.ts';
import { unchanged } from '../platform/latest.ts';
import { EngineFault } from './fault.ts';
import { type FromWorker, readReply, type Call as Sent, type ToWorker, writeRequest } from './messages.ts';
import { createPrefetch, isLook } from './prefetch.ts';
import type { Operation, Reply, Request } from './protocol.ts';
import { createSuspects } from './suspects.ts';

interface Call extends Sent {
  resolve(reply: string): void;
  reject(fault: EngineFault): void;
}

/** A call that is older than this may take the whole tab down, and then nobody is left to note it. */
const suspectAfterMs = 1000;
const slowAfterMs = 3000;
const usualPatienceMs = 20_000;
const longPatienceMs = 300_000;

interface Assets {
  spawnWorker(): Worker;
  loadWasm(): Promise<ArrayBuffer>;
}

export type Engine = ReturnType<typeof createEngine>;

/** A program that stops the engine is the same suspect whether or not it was analysed in haste. */
const programOf = ({ request }: Call) => request.replace(',"hasty":true', '');

/** The first call starts the worker. */
export function createEngine({ spawnWorker, loadWasm }: Assets, browser: Browser) {
  const suspects = createSuspects(browser);
  /** The last fault, until a program is analysed again. */
  const fault = signal<EngineFault | undefined>(undefined);
  /** Whether the engine has been working on one call for long enough to say so. */
  const slow = signal(false);

  let giveUpAfterMs = usualPatienceMs;
  const pending: Call[] = [];
  let wasm: Promise<ArrayBuffer> | undefined;
  let worker: Worker | undefined;
  let ready = false;
  /** The request of the `analyse` that is being handled, or else of the last one. */
  let program = '';
  let timers: ReturnType<typeof setTimeout>[] = [];
  let suspected = false;
  /** The request of the last `analyse` that was not passed on. */
  let heldBack = '';

  const prefetch = createPrefetch();

  const send = ({ operation, request, expected }: Call) =>
    worker?.postMessage({ operation, request, expected } satisfies ToWorker);

  /** Times the call that the worker has just begun. */
  function watch(): void {
    for (const timer of timers.splice(0)) clearTimeout(timer);
    slow.value = false;
    suspected = false;
    const call = pending[0];
    if (!call) {
      // The views ask in the task in which their last reply came.
      timers = [setTimeout(prefetch.end)];
      return;
    }
    if (call.operation === 'analyse') program = programOf(call);
    timers = [
      setTimeout(() => {
        suspected = true;
        suspects.add(program);
      }, suspectAfterMs),
      setTimeout(() => {
        slow.value = true;
      }, slowAfterMs),
      setTimeout(() => fail(new EngineFault('silent')), giveUpAfterMs),
    ];
  }

  function fail(cause: EngineFault): void {
    worker?.terminate();
    worker = undefined;
    ready = false;
    prefetch.forget();
    fault.value = cause;
    for (const call of pending.splice(0)) call.reject(cause);
    watch();
    if (cause.kind === 'unavailable') {
      wasm = undefined;
    } else {
      suspects.add(program);
      start();
    }
  }

  function trapped(detail: string): void {
    const kind = /OOM|out of memory|enlarge memory|alloc/i.test(detail) ? 'memory' : 'crashed';
    fail(new EngineFault(ready ? kind : 'unavailable', detail));
  }

  function receive(message: FromWorker): void {
    if ('trap' in message) {
      trapped(message.trap);
      return;
    }
    if ('ready' in message) {
      ready = true;
      pending.forEach(send);
    } else {
      if (suspected) suspects.remove(program);
      const call = pending.shift();
      if (call?.operation === 'analyse') fault.value = undefined;
      // A move that was sent meanwhile leaves the run elsewhere than those replies say.
      if (message.further) prefetch.begin(call?.expected ?? [], pending.every(isLook) ? message.further : []);
      call?.resolve(message.reply);
    }
    watch();
  }

  async function start(): Promise<void> {
    let inUse = () => true;
    try {
      const started = spawnWorker();
      worker = started;
      inUse = unchanged(() => worker);
      started.onmessage = (event) => inUse() && receive(event.data);
      started.onerror = (event) => inUse() && trapped(event.message ?? 'its script did not load');
      wasm ??= loadWasm();
      started.postMessage({ wasm: await wasm } satisfies ToWorker);
    } catch (error) {
      if (inUse()) trapped(String(error));
    }
  }

  function enqueue(call: Call): void {
    if (
      call.operation === 'analyse' &&
      suspects.has(programOf(call)) &&
      !(suspected && programOf(call) === program)
    ) {
      heldBack = programOf(call);
      fault.value = new EngineFault('held');
      call.reject(fault.value);
      return;
    }
    pending.push(call);
    if (!worker) start();
    if (!ready) return;
    send(call);
    if (pending.length === 1) watch();
  }

  return {
    fault,
    slow,

    /** Replies come in order. Rejects with an `EngineFault`, or with an `Error` if the engine declines. */
    async call<O extends Operation>(operation: O, request: Request<O>): Promise<Reply<O>> {
      const message = { operation, request: writeRequest(request) };
      const expected = operation === 'analyse' ? prefetch.expected() : undefined;
      const reply = await (prefetch.replyTo(message) ??
        new Promise<string>((resolve, reject) => enqueue({ ...message, expected, resolve, reject })));
      return readReply<O>(reply);
    },

    stop: () => fail(new EngineFault('stopped')),

    /** Lets the program of the last fault be analysed again, and with more patience. */
    forgive(): void {
      suspects.remove(fault.peek()?.kind === 'held' ? heldBack : program);
      giveUpAfterMs = longPatienceMs;
      fault.value = undefined;
    },

    /** A page that is left in good order, before the engine has been called slow, has nothing against its program. */
    leave(): void {
      if (suspected && !slow.peek()) suspects.remove(program);
    },
  };
}
