import { Component, type ComponentChild } from 'preact';
import type { Token } from '../engine/protocol.ts';
import { isBar, isTall, primesOf, stacksPrimes, textOf, tokenClass } from './notation.ts';

/** The bar is drawn, since fonts centre a macron on one letter; the hidden macron is for the clipboard. */
function Barred({ text }: { text: string }) {
  return (
    <span class={isTall(text) ? 'overbar tall' : 'overbar'}>
      {text}
      <span class="macron">{'\u0304'}</span>
    </span>
  );
}

function drawToken(token: Token, bound?: number) {
  const { bar, sub, sup, supBar, binder } = token;
  const text = textOf(token);
  if (isBar(token)) return <span class="par">{text}</span>;
  if (token.kind === 'symbol' && !sub && !sup) return text;
  const marked = binder !== undefined && binder === bound;
  return (
    <span class={marked ? `${tokenClass(token)} bound` : tokenClass(token)} data-binder={binder}>
      {bar ? <Barred text={text} /> : text}
      {stacksPrimes(token) ? <span class="stacked">{primesOf(token)}</span> : primesOf(token)}
      {sup && <sup>{supBar ? <Barred text={sup} /> : sup}</sup>}
      {sub && <sub>{/^\d+$/.test(sub) ? sub : <i>{sub}</i>}</sub>}
    </span>
  );
}

/** A function's index stands over its context. */
function drawScripts(tokens: Token[], bound?: number) {
  const end = tokens.findIndex(({ script }) => !script);
  const own = end < 0 ? tokens : tokens.slice(0, end);
  const part = (where: Token['script']) =>
    own.filter(({ script }) => script === where).map((token) => drawToken(token, bound));
  return (
    <span class="scripts">
      <span>{part('above')}</span>
      <span>{part('below')}</span>
    </span>
  );
}

/** Neighbouring symbols share one text node. */
function drawAll(tokens: Token[], bound?: number): ComponentChild[] {
  const drawn: ComponentChild[] = [];
  for (const [i, token] of tokens.entries()) {
    if (token.script && tokens[i - 1]?.script) continue;
    const next = token.script ? drawScripts(tokens.slice(i), bound) : drawToken(token, bound);
    drawn.push(typeof next === 'string' && typeof drawn.at(-1) === 'string' ? drawn.pop() + next : next);
  }
  return drawn;
}

/** Written out, since a loop over the keys is much slower. */
const looksAlike = (a: Token, b: Token | undefined) =>
  a.text === b?.text &&
  a.kind === b.kind &&
  a.bar === b.bar &&
  a.primes === b.primes &&
  a.sub === b.sub &&
  a.sup === b.sup &&
  a.supBar === b.supBar &&
  a.session === b.session &&
  a.binder === b.binder &&
  a.script === b.script;

interface Props {
  tokens: Token[];
  /** The binding whose occurrences are marked. */
  bound?: number;
}

/** Tokens on one line. Each key press brings all tokens anew, and only those that look different are drawn. */
export class Unbroken extends Component<Props> {
  shouldComponentUpdate({ tokens, bound }: Props) {
    const before = this.props;
    const differs = (token: Token, i: number) => !looksAlike(token, before.tokens[i]);
    return bound !== before.bound || tokens.length !== before.tokens.length || tokens.some(differs);
  }

  render(): ComponentChild {
    return drawAll(this.props.tokens, this.props.bound);
  }
}

/** A formula is broken only after a space or a semicolon, and never between a name and its type. */
function wordsOf(tokens: Token[]): Token[][] {
  const words: Token[][] = [[]];
  for (const token of tokens) {
    words.at(-1)?.push(token);
    if (token.kind === 'symbol' && !token.script && /(^|[^:]) $|;$/.test(token.text)) words.push([]);
  }
  return words;
}

/** A formula that may wrap. */
export class Tokens extends Unbroken {
  render() {
    const words = wordsOf(this.props.tokens).map((word, i) => [
      i > 0 && <wbr key="break" />,
      <span key="word" class="word">
        {drawAll(word)}
      </span>,
    ]);
    return <span class="math">{words}</span>;
  }
}

export function Typed({ name, type }: { name: Token[]; type: Token[] }) {
  return <Tokens tokens={[...name, { kind: 'symbol', text: '\u00a0: ' }, ...type]} />;
}
