import { type FromWorker, handle, type ToWorker } from './messages.ts';
import type { NativeEngine } from './protocol.ts';

export type Loader = (options: { wasmBinary: ArrayBuffer }) => Promise<{ Engine: new () => NativeEngine }>;

/** Three frames. A result that takes longer is late anyway, and its verdict should not wait for the views. */
const prefetchMs = 50;

const post = (message: FromWorker) => self.postMessage(message);

/** A worker's whole life. Each WebAssembly module has a loader of its own. */
export function serve(createTrios: Loader): void {
  let engine: NativeEngine;
  self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
    try {
      if ('wasm' in data) {
        const { Engine } = await createTrios({ wasmBinary: data.wasm });
        engine = new Engine();
        post({ ready: true });
      } else {
        const until = performance.now() + prefetchMs;
        post(handle(engine, data, () => performance.now() < until));
      }
    } catch (error) {
      post({ trap: String(error) });
    }
  };
}
