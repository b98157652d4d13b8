import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

export default defineConfig({
  root,
  // Relative addresses let the site work from any folder of any server.
  base: './',
  publicDir: false,
  resolve: { alias: { '@wasm': `${root}build/wasm` } },
  build: { target: 'es2022', assetsInlineLimit: 0 },
});
