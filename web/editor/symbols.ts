import { acceptCompletion, autocompletion, type CompletionContext } from '@codemirror/autocomplete';
import { keymap } from '@codemirror/view';

export const overbar = '\u0304';

/** The paper's symbols, with their names in LaTeX. */
export const symbols = [
  { symbol: 'λ', meaning: 'abstraction', names: ['lambda'] },
  { symbol: 'ν', meaning: 'restriction', names: ['nu'] },
  { symbol: 'μ', meaning: 'recursion', names: ['mu'] },
  { symbol: overbar, meaning: 'other endpoint', names: ['bar', 'overline'] },
  { symbol: '⟨', meaning: 'open message', names: ['langle'] },
  { symbol: '⟩', meaning: 'close message', names: ['rangle'] },
  { symbol: '◁', meaning: 'selection', names: ['triangleleft', 'select'] },
  { symbol: '▷', meaning: 'branching', names: ['triangleright', 'branch'] },
  { symbol: '⊕', meaning: 'selection type', names: ['oplus'] },
  { symbol: '⊸', meaning: 'linear arrow', names: ['multimap', 'lolli'] },
  { symbol: '→', meaning: 'shared arrow', names: ['to', 'rightarrow'] },
  { symbol: '◇', meaning: 'process type', names: ['diamond'] },
  { symbol: '≤', meaning: 'at most', names: ['leq'] },
  { symbol: '≥', meaning: 'at least', names: ['geq'] },
  { symbol: '≠', meaning: 'differs', names: ['neq'] },
];

/** The overbar needs a letter to be seen on. */
export const specimen = (symbol: string) => (symbol === overbar ? `s${overbar}` : symbol);

const options = symbols.flatMap(({ symbol, meaning, names }) =>
  names.map((name) => ({ label: `\\${name}`, detail: `${specimen(symbol)}  ${meaning}`, apply: symbol })),
);

/** `\x` also starts an abstraction, so only the first two letters of a symbol's name bring up the list. */
function complete(context: CompletionContext) {
  const typed = context.matchBefore(context.explicit ? /\\[a-z]*/ : /\\[a-z]{2,}/);
  if (!typed) return context.explicit ? { from: context.pos, options } : null;
  return { from: typed.from, options: options.filter(({ label }) => label.startsWith(typed.text)) };
}

export const symbolCompletion = [
  autocompletion({ override: [complete], icons: false, activateOnTypingDelay: 0, interactionDelay: 0 }),
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
];
