import type { Token } from '../engine/protocol.ts';
import { isBar, isTall, primesOf, tokenClass } from './notation.ts';

/** The bar is drawn, since fonts centre a macron on one letter; the hidden macron is for the clipboard. */
function Barred({ text }: { text: string }) {
  return (
    <span class={isTall(text) ? 'overbar tall' : 'overbar'}>
      {text}
      <span class="macron">{'\u0304'}</span>
    </span>
  );
}

/** `bound` is the binding whose occurrences are marked. */
export function drawToken(token: Token, bound?: number) {
  const { text, bar, sub, sup, supBar, binder } = token;
  if (isBar(token)) return <span class="par">{text}</span>;
  if (token.kind === 'symbol' && !sub && !sup) return text;
  const marked = binder !== undefined && binder === bound;
  return (
    <span class={marked ? `${tokenClass(token)} bound` : tokenClass(token)} data-binder={binder}>
      {bar ? <Barred text={text} /> : text}
      {primesOf(token)}
      {sup && <sup>{supBar ? <Barred text={sup} /> : sup}</sup>}
      {sub && <sub>{/^\d+$/.test(sub) ? sub : <i>{sub}</i>}</sub>}
    </span>
  );
}

/** A formula is broken only after a space or a semicolon, and never between a name and its type. */
function wordsOf(tokens: Token[]): Token[][] {
  const words: Token[][] = [[]];
  for (const token of tokens) {
    words.at(-1)?.push(token);
    if (token.kind === 'symbol' && /(^|[^:]) $|;$/.test(token.text)) words.push([]);
  }
  return words;
}

export function Tokens({ tokens }: { tokens: Token[] }) {
  return (
    <span class="math">
      {wordsOf(tokens).map((word, i) => [
        i > 0 && <wbr key="break" />,
        <span key="word" class="word">
          {word.map((token) => drawToken(token))}
        </span>,
      ])}
    </span>
  );
}

export function Typed({ name, type }: { name: Token[]; type: Token[] }) {
  return <Tokens tokens={[...name, { kind: 'symbol', text: '\u00a0: ' }, ...type]} />;
}
