import createTrios from '@wasm/trios.js';
import type { NativeEngine } from './protocol.ts';

/** The loader gets the bytes, and `locateFile` keeps it from working out an address that it will not use. */
export async function instantiate(wasmBinary: ArrayBuffer | Uint8Array): Promise<new () => NativeEngine> {
  return (await createTrios({ wasmBinary, locateFile: (name) => name })).Engine;
}
