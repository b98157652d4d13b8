import { defineConfig } from 'vite';
import { fontSubsets } from './scripts/fonts.ts';
import { copyOfItsOwn, loaderWithoutAddress } from './scripts/plugins.ts';
import { root, wasmFolder } from './scripts/system.ts';

export default defineConfig({
  root,
  // Relative addresses let the site work from any folder of any server.
  base: './',
  publicDir: false,
  plugins: [
    fontSubsets(),
    loaderWithoutAddress(),
    copyOfItsOwn('web/editor/completion.ts', '@codemirror/autocomplete'),
  ],
  worker: { plugins: () => [loaderWithoutAddress()] },
  resolve: { alias: { '@wasm': wasmFolder } },
  // index.html names the same browsers to a visitor who has an older one.
  build: { target: ['safari16', 'chrome108', 'firefox121'], assetsInlineLimit: 0 },
});
