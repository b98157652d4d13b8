import createTrios from '@wasm/trios.js';
import { answer, type FromWorker, type ToWorker } from './messages.ts';
import type { NativeEngine } from './protocol.ts';

/** Three frames. A result that takes longer is late anyway, and its verdict should not wait for the views. */
const foresightMs = 50;

let engine: NativeEngine;

const post = (message: FromWorker) => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ('wasm' in data) {
      const { Engine } = await createTrios({ wasmBinary: data.wasm });
      engine = new Engine();
      post({ ready: true });
    } else {
      const until = performance.now() + foresightMs;
      post(answer(engine, data, () => performance.now() < until));
    }
  } catch (error) {
    post({ trap: String(error) });
  }
};
