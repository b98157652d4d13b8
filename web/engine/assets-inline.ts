/** Takes the place of assets.ts and assets-lean.ts in the single file, which can fetch nothing. */
import { inlineWasm } from './inline-wasm.ts';
import EngineWorker from './worker.ts?worker&inline';

export const spawnWorker = (): Worker => new EngineWorker();
export const loadWasm = async (): Promise<ArrayBuffer> => inlineWasm();
