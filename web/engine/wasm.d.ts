/** What Emscripten leaves in build/wasm. */
declare module '@wasm/trios.js' {
  export default function createTrios(options: {
    wasmBinary: ArrayBuffer;
  }): Promise<{ Engine: new () => import('./protocol.ts').NativeEngine }>;
}

declare module '@wasm/trios.wasm?base64' {
  const base64: string;
  export default base64;
}
