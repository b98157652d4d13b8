import wasmAddress from '@wasm/trios.wasm?url';
import { fetchWasm } from './fetch-wasm.ts';
import EngineWorker from './worker.ts?worker';

export const spawnWorker = (): Worker => new EngineWorker();
export const loadWasm = () => fetchWasm(wasmAddress);
