/** The engine without `command`, which the page needs only for exports. */
import wasmAddress from '@wasm/trios-lean.wasm?url';
import { fetchWasm } from './fetch-wasm.ts';
import EngineWorker from './worker-lean.ts?worker';

export const spawnWorker = (): Worker => new EngineWorker();
export const loadWasm = () => fetchWasm(wasmAddress);
