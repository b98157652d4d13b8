import type { Browser } from '../platform/browser.ts';
import { loadWasm, spawnWorker } from './assets-lean.ts';
import { createEngine } from './client.ts';

/** The client with the bundler's worker and WebAssembly, which Node cannot import. */
export const createWorkerEngine = (browser: Browser) => createEngine({ loadWasm, spawnWorker }, browser);
