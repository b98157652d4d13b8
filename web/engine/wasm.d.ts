/** What Emscripten leaves in build/wasm. */
declare module '@wasm/*.js' {
  const createTrios: import('./serve.ts').Loader;
  export default createTrios;
}

declare module '@wasm/trios.wasm?base64' {
  const base64: string;
  export default base64;
}
