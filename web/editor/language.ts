import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import { Decoration } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** Only a guess at the tokens, for colours and brackets: the engine's parser alone decides what a text means. */
interface Scan {
  inComment: boolean;
  /** The open brackets, innermost last. */
  open: string;
  /** Whether an operand has just ended, so that `<` compares and does not open. */
  afterOperand: boolean;
}

const keyword = /^(type|name|val|proc|new|rec|if|then|else|run|and|or|not)$/;
const builtInType = /^(Int|Bool|Str|end)$/;
const identifier = /^[\p{L}_][\p{L}\p{M}\p{N}_']*(\^~?[\p{L}_][\p{L}\p{M}\p{N}_']*)*/u;
const deepestBracket = 300;

function comment(stream: StringStream, scan: Scan): string {
  scan.inComment = !stream.match(/^.*?\*\//);
  if (scan.inComment) stream.skipToEnd();
  return 'comment';
}

function operand(stream: StringStream): string | undefined {
  if (stream.match(/^(\d+|"([^"\\]|\\.)*"?)/)) return 'literal';
  if (!stream.match(identifier)) return undefined;
  const word = stream.current();
  if (keyword.test(word)) return 'keyword';
  if (builtInType.test(word)) return 'typeName';
  return word === 'true' || word === 'false' ? 'literal' : 'name';
}

function bracket(char: string, scan: Scan): boolean {
  if ('([{⟨'.includes(char) || (char === '<' && !scan.afterOperand)) {
    scan.open = (scan.open + char).slice(-deepestBracket);
    scan.afterOperand = false;
  } else if (')]}⟩'.includes(char) || (char === '>' && scan.open.endsWith('<'))) {
    scan.open = scan.open.slice(0, -1);
    scan.afterOperand = true;
  } else return false;
  return true;
}

function token(stream: StringStream, scan: Scan): string | null {
  if (scan.inComment || stream.match('/*')) return comment(stream, scan);
  if (stream.eatSpace()) return null;
  if (stream.match(/^(--|\/\/).*/)) return 'comment';
  let style = stream.match(/^(<\||\|>|->|-o\b|[!?|\\◁▷⊸→⊕λνμ](?!=))/) ? 'keyword' : operand(stream);
  if (!style && bracket(stream.next() ?? '', scan)) return 'bracket';
  style ??= 'operator';
  scan.afterOperand = style !== 'keyword' && style !== 'operator';
  return style;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: 'code-keyword' },
  { tag: tags.typeName, class: 'code-type' },
  { tag: tags.literal, class: 'code-literal' },
  { tag: tags.comment, class: 'code-comment' },
]);

const matched = Decoration.mark({ class: 'code-matched' });

export const language = [
  StreamLanguage.define<Scan>({
    startState: () => ({ inComment: false, open: '', afterOperand: false }),
    token,
    languageData: { commentTokens: { line: '--' } },
  }),
  syntaxHighlighting(colours),
  bracketMatching({
    brackets: '()[]{}<>⟨⟩',
    // A lone `<` is usually a comparison, and the engine reports brackets that are really unclosed.
    renderMatch: ({ start, end, matched: paired }) =>
      paired && end ? [start, end].map(({ from, to }) => matched.range(from, to)) : [],
  }),
];
