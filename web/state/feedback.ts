import { computed, signal } from '@preact/signals';
import type { Diagnostic } from '../engine/protocol.ts';
import type { Results } from './results.ts';

export interface Feedback {
  /** `empty` is a text of nothing but spaces. `unfinished` is a refused one whose writer is still typing. */
  verdict: 'unchecked' | 'empty' | 'unfinished' | 'refused' | 'accepted';
  /** The text that the diagnostics are about. */
  text: string;
  diagnostics: Diagnostic[];
  /** Whether the views are marked as showing an earlier text. */
  stale: boolean;
}

/** Longer than the search for a symbol's key. */
export const pauseMs = 1500;

/** A hint that comes with a fix says that the writer probably meant another program. */
export const isWarning = ({ severity, fixes }: Diagnostic) => severity === 'hint' && fixes.length > 0;

const unchecked: Feedback = { verdict: 'unchecked', text: '', diagnostics: [], stale: false };

/** While the writer types, what has been said stays for as long as it is true, and nothing is added to it. */
function nextFeedback(before: Feedback, analysis: Results['analysis']['value'], typing: boolean): Feedback {
  if (!analysis) return unchecked;
  const { text, ok } = analysis;
  if (!ok && text.trim() === '') return { verdict: 'empty', text, diagnostics: [], stale: true };
  const said = new Set(before.diagnostics.map(({ message }) => message));
  const diagnostics = analysis.diagnostics.filter(({ message }) => !typing || said.has(message));
  if (ok) return { verdict: 'accepted', text, diagnostics, stale: false };
  const refused = diagnostics.some(({ severity }) => severity === 'error');
  return { verdict: refused ? 'refused' : 'unfinished', text, diagnostics, stale: refused || before.stale };
}

/** What the writer is told about the text. Half a line is nearly always wrong, so news waits for a pause. */
export function createFeedback({ analysis, held }: Results) {
  const typing = signal(false);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last = unchecked;

  const feedback = computed(() => {
    last = nextFeedback(last, analysis.value, typing.value);
    return last;
  });
  const stale = computed(() => held.value || feedback.value.stale);

  /** A key press starts the wait for a pause anew. Any other change of the text ends it. */
  function setTyping(now: boolean): void {
    clearTimeout(timer);
    if (now) timer = setTimeout(() => (typing.value = false), pauseMs);
    typing.value = now;
  }

  return { feedback, stale, setTyping };
}
