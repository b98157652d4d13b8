/** Fills dist/ with the site, the single file, the embedding scripts, the lecture and the JavaScript API. */
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type InlineConfig, type LibraryFormats, mergeConfig } from 'vite';
import shared from '../vite.config.ts';
import { licences } from './licences.ts';
import { base64Imports, loaderWithoutAddress, singleFile, singleFileFallback } from './plugins.ts';
import { leanEngineIn, root, wasmFolder } from './system.ts';

const base: InlineConfig = { ...shared, configFile: false, logLevel: 'warn' };
const buildWith = (config: InlineConfig, from = base) => build(mergeConfig(from, config));

export async function bundleSite(): Promise<void> {
  await buildWith({ plugins: [singleFileFallback()], resolve: { alias: leanEngineIn(wasmFolder) } });
}

const inlineAssets = join(root, 'web/engine/assets-inline.ts');

const bundleSingleFile = () =>
  buildWith({
    plugins: [base64Imports(), licences(), singleFile('trios-offline.html')],
    resolve: { alias: { './assets.ts': inlineAssets, './assets-lean.ts': inlineAssets } },
    build: {
      emptyOutDir: false,
      assetsInlineLimit: Number.MAX_SAFE_INTEGER,
      chunkSizeWarningLimit: Number.MAX_SAFE_INTEGER,
      cssCodeSplit: false,
      modulePreload: false,
      rollupOptions: { output: { inlineDynamicImports: true } },
    },
  });

const bundleScript = (entry: string, fileName: string, format: LibraryFormats) =>
  buildWith(
    {
      build: {
        emptyOutDir: false,
        lib: { entry, name: 'Trios', formats: [format], fileName: () => fileName },
      },
    },
    { ...base, plugins: [base64Imports(), loaderWithoutAddress()] },
  );

const bundleServer = () =>
  buildWith(
    { build: { ssr: 'web/package/trios-playground.ts', outDir: 'build/package' } },
    { ...base, plugins: [] },
  );

const copies = {
  'web/package/trios-api.d.ts': 'dist/trios-api.d.ts',
  'web/embed/slides': 'dist/slides',
  'node_modules/reveal.js/dist/reveal.js': 'dist/slides/reveal.js',
  'node_modules/reveal.js/dist/reveal.css': 'dist/slides/reveal.css',
  'node_modules/reveal.js/plugin/notes/notes.js': 'dist/slides/notes.js',
  'node_modules/@fontsource/stix-two-text/files/stix-two-text-latin-400-normal.woff2':
    'dist/slides/stix.woff2',
  'build/fonts/italic.woff2': 'dist/slides/stix-italic.woff2',
  'build/fonts/bold.woff2': 'dist/slides/stix-bold.woff2',
  'build/fonts/symbols.woff2': 'dist/slides/symbols.woff2',
  'build/fonts/rare-symbols.woff2': 'dist/slides/rare-symbols.woff2',
  'build/fonts/mono.woff2': 'dist/slides/mono.woff2',
};

export async function bundle(): Promise<void> {
  await bundleSite();
  await bundleSingleFile();
  await bundleScript('web/embed/element.ts', 'trios-embed.js', 'iife');
  await bundleScript('web/embed/reveal.ts', 'trios-reveal.js', 'iife');
  await bundleScript('web/package/api.ts', 'trios-api.js', 'es');
  await bundleServer();
  for (const [from, to] of Object.entries(copies))
    await cp(join(root, from), join(root, to), { recursive: true });
  console.error('The site is in dist/.');
}
