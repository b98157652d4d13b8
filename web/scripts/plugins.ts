import { readFile } from 'node:fs/promises';
import type { Plugin } from 'vite';

/** Serves `FILE?base64`. */
export function base64Imports(): Plugin {
  return {
    name: 'base64-imports',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('?base64')) return null;
      return `export default '${await readFile(id.slice(0, -'?base64'.length), 'base64')}';`;
    },
  };
}

/**
 * In a sandboxed frame, or opened from disk, a page has no origin. It then cannot load modules, fonts or
 * WebAssembly unless the server sends CORS headers, so it gives way to the single file.
 */
export function singleFileFallback(): Plugin {
  const children = `if (origin === 'null' || location.protocol === 'file:') location.replace('trios-offline.html' + location.hash)`;
  return {
    name: 'single-file-fallback',
    transformIndexHtml: () => [{ tag: 'script', children, injectTo: 'head' }],
  };
}

/** Leaves one HTML file, with the script and the style sheet inside it. */
export function singleFile(fileName: string): Plugin {
  return {
    name: 'single-file',
    enforce: 'post',
    generateBundle(_, bundle) {
      const take = (ending: string) =>
        Object.values(bundle)
          .filter((file) => file.fileName.endsWith(ending))
          .map((file) => {
            delete bundle[file.fileName];
            return file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();
          })
          .join('\n');
      const script = take('.js')
        .replace(/<(?=\/?script|!--)/gi, '\\x3c')
        // Vite fills these in later, and there is nothing to preload.
        .replaceAll('__VITE_PRELOAD__', 'undefined');
      const inside = `<style>${take('.css')}</style>\n<script type="module">${script}</script>\n`;
      const source = take('.html')
        .replace(
          /<script type="module"[^>]*><\/script>|<link rel="(stylesheet|preload|modulepreload)"[^>]*>/g,
          '',
        )
        .replace('</head>', () => `${inside}</head>`);
      this.emitFile({ type: 'asset', fileName, source });
    },
  };
}

/**
 * Emscripten's loader is always handed the bytes, yet it names its `.wasm` file relative to `import.meta.url`.
 * Vite would ship the file again for that, and a worker made from a blob has no address to resolve it against.
 */
export function loaderWithoutAddress(): Plugin {
  return {
    name: 'loader-without-address',
    enforce: 'pre',
    transform(code, id) {
      if (!/\/trios\.js($|\?)/.test(id)) return null;
      return { code: code.replaceAll('import.meta.url', "'file:///'"), map: null };
    },
  };
}

/**
 * A module goes into one chunk whole. If the first load needs a little of a library, and a file that is fetched
 * later needs the rest, this gives that file a copy, of which each side keeps only what it uses.
 */
export function copyOfItsOwn(file: string, library: string): Plugin {
  return {
    name: 'copy-of-its-own',
    apply: 'build',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (source !== library || !importer?.endsWith(file)) return null;
      const found = await this.resolve(source, importer);
      return found && { ...found, id: `${found.id}?copy` };
    },
  };
}
