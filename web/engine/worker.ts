import createTrios from '@wasm/trios.js';
import type { FromWorker, ToWorker } from './messages.ts';

import type { NativeEngine } from './protocol.ts';

let engine: NativeEngine;

const post = (message: FromWorker) => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ('wasm' in data) {
      const { Engine } = await createTrios({ wasmBinary: data.wasm });
      engine = new Engine();
      post({ ready: true });
    } else {
      post({ reply: engine.call(data.operation, data.request) });
    }
  } catch (error) {
    post({ trap: String(error) });
  }
};
