import { defineConfig } from 'vite';
import { root, wasmFolder } from './scripts/system.ts';
import { fontSubsets } from './styles/fonts-plugin.ts';

export default defineConfig({
  root,
  // Relative addresses let the site work from any folder of any server.
  base: './',
  publicDir: false,
  plugins: [fontSubsets()],
  resolve: { alias: { '@wasm': wasmFolder } },
  build: { target: 'es2022', assetsInlineLimit: 0 },
});
