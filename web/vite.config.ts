import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { fontSubsets } from './styles/fonts-plugin.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

export default defineConfig({
  root,
  // Relative addresses let the site work from any folder of any server.
  base: './',
  publicDir: false,
  plugins: [fontSubsets()],
  resolve: { alias: { '@wasm': `${root}build/wasm` } },
  build: { target: 'es2022', assetsInlineLimit: 0 },
});
