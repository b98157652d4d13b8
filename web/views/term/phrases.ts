import type { Token } from '../../engine/protocol.ts';
import type { Pointed } from '../../state/pointer.ts';

/** Neighbouring tokens of one origin, which are marked and chosen together. */
export interface Phrase
  extends Pick<Token, 'from' | 'to' | 'piece' | 'thread' | 'next' | 'madeBy' | 'awaits'> {
  tokens: Token[];
}

const isFrom = (phrase: Phrase, token: Token) =>
  phrase.from === token.from &&
  phrase.to === token.to &&
  phrase.piece === token.piece &&
  phrase.thread === token.thread &&
  phrase.next === token.next &&
  phrase.madeBy === token.madeBy &&
  phrase.awaits === token.awaits;

export function phrasesOf(tokens: Token[]): Phrase[] {
  const phrases: Phrase[] = [];
  for (const token of tokens) {
    const last = phrases.at(-1);
    const { from, to, piece, thread, next, madeBy, awaits } = token;
    if (last && isFrom(last, token)) last.tokens.push(token);
    else phrases.push({ from, to, piece, thread, next, madeBy, awaits, tokens: [token] });
  }
  return phrases;
}

/** The phrase that stands for a whole line. */
export function leadOf(phrases: Phrase[]): Phrase | undefined {
  return (
    phrases.find(({ next }) => next) ??
    phrases.find(({ piece }) => piece !== undefined) ??
    phrases.find(({ awaits }) => awaits) ??
    phrases.find(({ from }) => from !== undefined)
  );
}

export function targetOf(phrase: Phrase | undefined): Pointed | undefined {
  if (phrase?.from === undefined || phrase.to === undefined) return undefined;
  return { from: phrase.from, to: phrase.to, pieces: phrase.piece === undefined ? [] : [phrase.piece] };
}

export function isPointed({ from, to, piece }: Phrase, target: Pointed | undefined): boolean {
  if (!target) return false;
  if (piece !== undefined && target.pieces.length > 0) return target.pieces.includes(piece);
  return !target.onlyPieces && from === target.from && to === target.to;
}
