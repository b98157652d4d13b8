import {
  acceptCompletion,
  autocompletion,
  type Completion,
  CompletionContext,
  completionKeymap,
  startCompletion,
} from '@codemirror/autocomplete';
import { type EditorState, Prec, StateEffect } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import { typed } from './brackets.ts';
import { leavingCharacters } from './keys.ts';
import { endsInCode } from './language.ts';
import { overbar, specimen, symbols } from './symbols.ts';

const lineBefore = (state: EditorState, offset: number) =>
  state.sliceDoc(state.doc.lineAt(offset).from, offset);

function optionFor(name: string, symbol: string, meaning: string): Completion {
  function apply(view: EditorView, _: Completion, from: number, to: number) {
    // In TeX the bar comes before its name, and so does `~`.
    const letterless = symbol === overbar && !/[\p{L}\p{N}']$/u.test(lineBefore(view.state, from));
    const selected = view.state.update({ selection: { anchor: from, head: to } });
    view.dispatch([selected, ...typed(selected.state, letterless ? '~' : symbol)]);
  }
  return { label: `\\${name}`, detail: `${specimen(symbol)}  ${meaning}`, apply };
}

const options = symbols.flatMap(({ symbol, meaning, names }) =>
  names.map((name) => optionFor(name, symbol, meaning)),
);

/** `\x` also starts an abstraction, so only the first two letters of a symbol's name bring up the list. */
export function complete(context: CompletionContext) {
  const { state, pos, explicit } = context;
  const begun = context.matchBefore(explicit ? /\\[a-z]*/ : /\\[a-z]{2,}/);
  if (!begun) return explicit ? { from: pos, options } : null;
  if (!endsInCode(state, pos)) return null;
  return { from: begun.from, options: options.filter(({ label }) => label.startsWith(begun.text)) };
}

/** A whole TeX name is read as it stands, so Enter after it ends the line. */
function acceptUnlessWhole(view: EditorView): boolean {
  const before = lineBefore(view.state, view.state.selection.main.head);
  return !options.some(({ label }) => before.endsWith(label)) && acceptCompletion(view);
}

const keys = [
  { key: 'Tab', run: acceptCompletion },
  { key: 'Enter', run: acceptUnlessWhole },
  ...completionKeymap.filter(({ key }) => key !== 'Enter'),
];

const symbolCompletion = [
  autocompletion({
    override: [complete],
    icons: false,
    defaultKeymap: false,
    activateOnTypingDelay: 0,
    interactionDelay: 0,
  }),
  Prec.high(keymap.of(keys.map(leavingCharacters))),
];

/** The writer may have begun a name, or asked for the list, while this code was on its way. */
export function addCompletion(view: EditorView, asked: boolean): void {
  view.dispatch({ effects: StateEffect.appendConfig.of(symbolCompletion) });
  const { state } = view;
  if (asked || complete(new CompletionContext(state, state.selection.main.head, false))?.options.length)
    startCompletion(view);
}
