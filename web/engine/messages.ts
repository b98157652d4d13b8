import type { Operation } from './protocol.ts';

/** The WebAssembly bytes come first, once. The worker then answers each call in turn. */
export type ToWorker = { wasm: ArrayBuffer } | { operation: Operation; request: string };

/** After a `trap` the engine's memory cannot be trusted, and the worker must be replaced. */
export type FromWorker = { reply: string } | { trap: string };
