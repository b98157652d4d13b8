import type { Browser } from '../platform/browser.ts';
import { loadWasm, spawnWorker } from './assets.ts';
import { createEngine } from './client.ts';

/** A second engine, which has `command`. Its first call fetches it, and a long export holds up no key press. */
export const createCommandEngine = (browser: Browser) => createEngine({ loadWasm, spawnWorker }, browser);
