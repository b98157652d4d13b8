import type { Token } from '../engine/protocol.ts';

const sessionColours = 5;

/** The classes that give a token its face and colour, in HTML and in SVG. */
export function tokenClass({ kind, session, text }: Token): string {
  // In bold, the commonest word of all would be the loudest.
  if (kind === 'keyword' && text === 'end') return 't-type';
  return session === undefined || kind === 'propagator'
    ? `t-${kind}`
    : `t-${kind} session-${session % sessionColours}`;
}

/** A `|` and the pad above it are given one width, so that stacked parts line up. */
export const isBar = ({ kind, text }: Token) => kind === 'pad' || (kind === 'symbol' && text === '| ');

/** Whether an overbar must clear an ascender. */
export const isTall = (text: string) => /[^acegmnopqrsuvwxyz_]/.test(text);

/** A negative number is written with a hyphen, and set with a minus. */
export const textOf = ({ kind, text }: Token) => (kind === 'literal' ? text.replace(/^-/, '−') : text);

export const primesOf = ({ primes = '' }: Token) => primes.replaceAll("'", '′');

/** Whether its primes stand above its subscript. More than two, or a counted one, would not fit there. */
export const stacksPrimes = ({ primes = '', sub, sup }: Token) =>
  Boolean(sub) && !sup && /^['′]{1,2}$/.test(primes);

/** For labels that are read aloud, and for measuring. */
export function plainText(tokens: Token[]): string {
  const plain = (token: Token) =>
    `${token.bar ? '~' : ''}${token.text}${token.primes ?? ''}${token.sub ?? ''}${token.sup ? `^${token.supBar ? '~' : ''}${token.sup}` : ''}`;
  return tokens.map(plain).join('');
}

export const symbol = (text: string): Token => ({ kind: 'symbol', text });

export const propagator = (letter: string, index: number): Token => ({
  kind: 'propagator',
  text: letter,
  sub: String(index),
});
