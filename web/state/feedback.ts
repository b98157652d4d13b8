import { computed, signal } from '@preact/signals';
import type { Diagnostic } from '../engine/protocol.ts';
import type { Results } from './results.ts';

export interface Feedback {
  /** `empty` is a text of nothing but spaces. `unfinished` has an error or a warning, and its writer is still typing. */
  verdict: 'unchecked' | 'empty' | 'unfinished' | 'refused' | 'accepted';
  /** The text that the diagnostics are about. */
  text: string;
  diagnostics: Diagnostic[];
  /** Whether the views are marked as showing an earlier text. */
  stale: boolean;
}

/** Longer than the search for a symbol's key. */
export const pauseMs = 1500;
/** Longer than the time between two keys. The fixes are then ready well before the pause ends. */
export const lullMs = 400;

const unchecked: Feedback = { verdict: 'unchecked', text: '', diagnostics: [], stale: false };

/** While the writer types, what has been said stays for as long as it is true, and nothing is added to it. */
function nextFeedback(before: Feedback, analysis: Results['analysis']['value'], typing: boolean): Feedback {
  if (!analysis) return unchecked;
  const { text, ok } = analysis;
  if (!ok && text.trim() === '') return { verdict: 'empty', text, diagnostics: [], stale: true };
  const said = new Set(before.diagnostics.map(({ message }) => message));
  const diagnostics = analysis.diagnostics.filter(({ message }) => !typing || said.has(message));
  // A warning that waits for the pause must not leave the text looking correct until then.
  const withheld = analysis.diagnostics.some((found) => found.warns && !diagnostics.includes(found));
  if (ok) return { verdict: withheld ? 'unfinished' : 'accepted', text, diagnostics, stale: false };
  const refused = diagnostics.some(({ severity }) => severity === 'error');
  return { verdict: refused ? 'refused' : 'unfinished', text, diagnostics, stale: refused || before.stale };
}

/** What the writer is told about the text. Half a line is nearly always wrong, so news waits for a pause. */
export function createFeedback({ analysis, held, setHasty, endHaste }: Results) {
  const typing = signal(false);
  let timers: ReturnType<typeof setTimeout>[] = [];
  let last = unchecked;

  const feedback = computed(() => {
    last = nextFeedback(last, analysis.value, typing.value);
    return last;
  });
  const stale = computed(() => held.value || feedback.value.stale);

  /** A key press starts the wait for a pause anew. Any other change of the text ends it. */
  function setTyping(now: boolean): void {
    for (const timer of timers) clearTimeout(timer);
    timers = now ? [setTimeout(endHaste, lullMs), setTimeout(() => (typing.value = false), pauseMs)] : [];
    // An error that is on show keeps its place and its fixes.
    setHasty(now && feedback.peek().verdict !== 'refused');
    typing.value = now;
  }

  return { feedback, stale, setTyping };
}
