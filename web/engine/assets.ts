import wasmAddress from '@wasm/trios.wasm?url';
import EngineWorker from './worker.ts?worker';

export const spawnWorker = (): Worker => new EngineWorker();

/** Bytes and not a stream: streaming compilation refuses a `.wasm` file served under the wrong type. */
export async function loadWasm(): Promise<ArrayBuffer> {
  const response = await fetch(wasmAddress);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}
