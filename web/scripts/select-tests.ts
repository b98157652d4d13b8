/** Which tests `npm test -- WORD` means, and what they need. Both are read from the sources, before any build. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn, root } from './system.ts';

export interface Selection {
  /** Files of which every test is meant. */
  whole: string[];
  /** Files of which the tests with the word in their names are meant. */
  byName: string[];
}

const read = (file: string) => readFileSync(join(root, file), 'utf8');

export const patternFor = (word: string) =>
  word.replace(/[^\w\s]/g, (sign) => (sign < '\x80' ? `\\${sign}` : sign));

function mayName(source: string, word: string): boolean {
  const names = [...source.matchAll(/\b(?:test|TEST_CASE)\(\s*(['"`])((?:\\.|(?!\1).)*)\1/g)].map(
    ([, , name = '']) => name.toLowerCase(),
  );
  if (names.some((name) => name.includes(word))) return true;
  // A name that is made from a table shows only when the file runs.
  const inTable = new RegExp(`(?<![.\\w/])${patternFor(word)}(?![\\w(])`, 'i');
  return names.some((name) => name.includes('${')) && inTable.test(source);
}

function select(files: string[], word: string): Selection {
  const whole = files.filter((file) => file.toLowerCase().includes(word));
  return { whole, byName: files.filter((file) => !whole.includes(file) && mayName(read(file), word)) };
}

/** The empty word selects everything, and the name of a folder of tests only what is in it. */
export function selectTests(word: string) {
  const lower = word.toLowerCase();
  const units = filesIn(['tests/unit'], /\.cpp$/).filter((file) => read(file).includes('TEST_CASE'));
  const scripts = filesIn(['tests'], /\.test\.[jt]s$/);
  const inFolder = (file: string) => file.startsWith(`tests/${lower}/`);
  const among = (files: string[]): Selection =>
    [...units, ...scripts].some(inFolder)
      ? { whole: files.filter(inFolder), byName: [] }
      : select(files, lower);
  return { unit: among(units), properties: 'tests/properties'.includes(lower), scripts: among(scripts) };
}

/** The text of these test files, and of the helpers under tests/ that they import. */
function withHelpers(files: string[]): string {
  const seen = new Set(files);
  for (const file of seen) {
    for (const [, path = ''] of read(file).matchAll(/(?:from |import[ (])'(\.[^']*)'/g)) {
      const helper = join(dirname(file), path);
      if (helper.startsWith('tests') && existsSync(join(root, helper))) seen.add(helper);
    }
  }
  return [...seen].map(read).join('\n');
}

/** A test cannot use one of these without naming it. */
const signs = {
  native: /build\/native/,
  wasm: /\bwasmFolder\b/,
  site: /['`/]dist['/]/,
  chromium: /\bfindChromium\(/,
  firefox: /\bfindFirefox\(/,
  webkit: /\bhasWebKit\(/,
  cmake: /'cmake'/,
  git: /'git'/,
  go: /'gofmt'/,
  generator: /tests\/trios_properties/,
  latex: /'pdflatex'/,
  pdf: /'pdftotext'/,
  pandoc: /'pandoc'/,
};

export type Use = keyof typeof signs;

export function usesOf(files: string[]): Set<Use> {
  const text = withHelpers(files);
  return new Set((Object.keys(signs) as Use[]).filter((use) => signs[use].test(text)));
}

/** These need only the compilers, but are slow. */
const slow = /^tests\/(cli\/limits\.|web\/(identical|slips-sweep)\.|tooling\/)/;

/** The quick tier has what needs no more than the compilers, and one pass through the page. */
export const isQuick = (file: string) =>
  file === 'tests/browser/main-path.test.js' ||
  (!slow.test(file) && [...usesOf([file])].every((use) => ['native', 'wasm', 'site'].includes(use)));
