import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import subsetFont from 'subset-font';
import type { Plugin } from 'vite';

const between = (first: number, last: number) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

const notation = `⟨⟩⊕⊸→⋄≤≥≠−′…⋯·∅⊢✓\u0304\u0305${between(0x2080, 0x2089)}λμνΓΔΛ`;
/** The math font's are too large beside its letters, so formulas take these from the other font. */
const shapes = '◁▷◇≜⁺⁻';
const ascii = between(0x20, 0x7e);
const prose = `${ascii}\u00a0\u2009\u0304·×−–—‘’“”…′↑↓`;
/** These are in faces that are fetched when a text has one of them: see the ranges in fonts.css. */
const rare = `${between(0x3b1, 0x3c9)}⟦⟧⟶`;
const accented = `${between(0xa1, 0xff)}āēīōūȳḡ`;
const functions = '𝒢𝒟ℬ𝒱ℱ𝖣𝖡𝖵';

const subsets = [
  { name: 'text', from: 'stix-two-text', face: '400-normal', characters: prose },
  { name: 'italic', from: 'stix-two-text', face: '400-italic', characters: prose },
  { name: 'bold', from: 'stix-two-text', face: '600-normal', characters: prose },
  { name: 'symbols', from: 'stix-two-math', characters: `${notation}←↑↓↗` },
  { name: 'rare-symbols', from: 'stix-two-math', characters: `${rare}${functions}ć` },
  { name: 'mono', from: 'dejavu-mono', characters: `${ascii}\u00a0‘’“”${notation}${shapes}` },
  { name: 'rare-mono', from: 'dejavu-mono', characters: rare + accented },
];

const options = {
  targetFormat: 'woff2',
  keepFeatures: ['kern', 'liga', 'mark', 'ccmp'],
  noHinting: true,
} as const;

/** Cuts the fonts down to what the page and most programs use, into the folder that fonts.css reads. */
export function fontSubsets(): Plugin {
  const folder = new URL('../../build/fonts/', import.meta.url);
  const { resolve } = createRequire(import.meta.url);
  return {
    name: 'font-subsets',
    async buildStart() {
      await mkdir(folder, { recursive: true });
      for (const { name, from, face = '400-normal', characters } of subsets) {
        const whole = await readFile(resolve(`@fontsource/${from}/files/${from}-latin-${face}.woff2`));
        await writeFile(new URL(`${name}.woff2`, folder), await subsetFont(whole, characters, options));
      }
    },
  };
}
