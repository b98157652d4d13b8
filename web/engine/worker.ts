import createTrios from '@wasm/trios.js';
import type { FromWorker, ToWorker } from './messages.ts';
import type { NativeEngine } from './protocol.ts';

let engine: Promise<NativeEngine>;

const post = (message: FromWorker) => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ('wasm' in data) {
    engine = createTrios({ wasmBinary: data.wasm, locateFile: String }).then(({ Engine }) => new Engine());
    return;
  }
  try {
    post({ reply: (await engine).call(data.operation, data.request) });
  } catch (error) {
    post({ trap: String(error) });
  }
};
