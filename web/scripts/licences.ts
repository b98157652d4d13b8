import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { root } from './system.ts';

/** Shipped, though no module imports them. */
const copied = [
  'reveal.js',
  '@fontsource/stix-two-text',
  '@fontsource/stix-two-math',
  '@fontsource/dejavu-mono',
];

/** What the WebAssembly holds, by Debian's package names. */
const compiled = {
  'tao-pegtl-dev': 'https://github.com/taocpp/PEGTL',
  'libfmt-dev': 'https://github.com/fmtlib/fmt',
  'rapidjson-dev': 'https://github.com/Tencent/rapidjson',
  emscripten: 'https://github.com/emscripten-core/emscripten',
};

const section = (name: string, text: string) => `== ${name}\n\n${text.trim()}\n\n`;

function ofModule(name: string): string {
  const folder = join(root, 'node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file.`);
  return section(name, readFileSync(join(folder, file), 'utf8'));
}

function ofLibrary([name, home]: [string, string]): string {
  const file = `/usr/share/doc/${name}/copyright`;
  return section(home, existsSync(file) ? readFileSync(file, 'utf8') : 'Its licence is at that address.');
}

/** Writes licences.txt, for the packages that the bundle draws on. */
export function licences(): Plugin {
  return {
    name: 'licences',
    generateBundle() {
      const imported = [...this.getModuleIds()].flatMap(
        (id) => /^\/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? [],
      );
      const names = [...new Set([...imported, ...copied])].sort();
      const source = [...names.map(ofModule), ...Object.entries(compiled).map(ofLibrary)].join('');
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
    },
  };
}
