import type { Token } from '../../engine/protocol.ts';
import { isTall, primesOf, stacksPrimes, symbol, textOf, tokenClass } from '../../ui/notation.ts';

/** A stretch of text in one face. Lengths are in em, from the start of the baseline. */
interface Glyphs {
  text: string;
  class: string;
  x: number;
  y: number;
  size: number;
  width: number;
  bar?: boolean;
}

export interface Typeset {
  glyphs: Glyphs[];
  width: number;
}

const family = '"STIX Two Text", "Trios Symbols", "Trios Mono", serif';
const scriptSize = 0.72;
const rise = { above: -0.38, none: 0, below: 0.2 };
const faces: Partial<Record<Token['kind'], string>> = {
  name: 'italic',
  variable: 'italic',
  propagator: 'italic',
  keyword: '600',
};

const mostRemembered = 5000;
const widths = new Map<string, number>();
const formulas = new Map<string, Typeset>();
let canvas: CanvasRenderingContext2D | null | undefined;
let fonts: Promise<void> | undefined;

/** Loads the fonts. Widths are right only once this has resolved. */
export function fontsReady(): Promise<void> {
  fonts ??= loadFonts();
  return fonts;
}

async function loadFonts(): Promise<void> {
  // Rare characters have faces that come later.
  document.fonts.addEventListener('loadingdone', forget);
  // Given a list of families, WebKit waits only for the first.
  const text = ['', 'italic', '600'].map((face) => `${face} 1em "STIX Two Text"`);
  const all = [...text, '1em "Trios Symbols"', '1em "Trios Mono"'];
  await Promise.allSettled(all.map((font) => document.fonts.load(font, 'a')));
  forget();
}

function forget(): void {
  widths.clear();
  formulas.clear();
}

function measure(text: string, face: string): number {
  const key = `${face} ${text}`;
  canvas ??= document.createElement('canvas').getContext('2d');
  if (canvas && !widths.has(key)) {
    if (widths.size > mostRemembered) widths.clear();
    canvas.font = `${face} 100px ${family}`;
    widths.set(key, canvas.measureText(text).width / 100);
  }
  return widths.get(key) ?? text.length / 2;
}

export const barHeight = ({ text, y, size }: Glyphs) => y - size * (isTall(text) ? 0.85 : 0.66);

function glyphsOf(token: Token, start: number): Glyphs[] {
  const style = tokenClass(token);
  const face = style === 't-type' ? '' : (faces[token.kind] ?? '');
  const parts = [
    {
      text: textOf(token),
      y: rise[token.script ?? 'none'],
      size: token.script ? scriptSize : 1,
      face,
      bar: token.bar,
    },
    { text: primesOf(token), y: 0, size: 1, face, stacked: stacksPrimes(token) },
    { text: token.sup, y: rise.above, size: scriptSize, face, bar: token.supBar },
    { text: token.sub, y: rise.below, size: scriptSize, face: '' },
  ];
  let x = start;
  return parts.flatMap(({ text, face: own, stacked, ...part }) => {
    if (!text) return [];
    const width = stacked ? 0 : measure(text, own) * part.size;
    x += width;
    return {
      ...part,
      text,
      class: style + (own === face ? '' : ' upright'),
      x: x - width,
      width,
    };
  });
}

/** The width of tokens on one line. */
export const widthOf = (tokens: Token[]) => tokens.reduce((sum, token) => sum + typeset([token]).width, 0);

/**
 * SVG has no subscripts or overbars of its own. What is wider than `room` ends in an ellipsis.
 * Every key press asks for the same few again, and gets the same objects.
 */
export function typeset(tokens: Token[], room = Number.POSITIVE_INFINITY): Typeset {
  let key = String(room);
  for (const { kind, text, bar, primes, sup, supBar, sub, script, session } of tokens)
    key += `\n${kind} ${text} ${bar} ${primes} ${sup} ${supBar} ${sub} ${script} ${session}`;
  const formula = formulas.get(key) ?? typesetAnew(tokens, room);
  if (formulas.size > mostRemembered) formulas.clear();
  formulas.set(key, formula);
  return formula;
}

function typesetAnew(tokens: Token[], room: number): Typeset {
  const glyphs: Glyphs[] = [];
  const end = (some: Glyphs[]) => Math.max(0, ...some.slice(-1).map(({ x, width }) => x + width));
  for (const token of tokens) {
    const next = glyphsOf(token, end(glyphs));
    const fits = end(next) <= room;
    glyphs.push(...(fits ? next : glyphsOf(shortened(token, room - end(glyphs)), end(glyphs))));
    if (!fits) break;
  }
  return { glyphs, width: end(glyphs) };
}

function shortened({ kind, session, text }: Token, room: number): Token {
  const start = [...text].slice(0, Math.max(0, Math.floor(2 * room) - 2)).join('');
  return start ? { kind, session, text: `${start}…` } : symbol('…');
}
