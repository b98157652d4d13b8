import type { RunState, Wait } from '../engine/protocol.ts';

/** The first waits get a letter, in the terms, the editor and the ending alike. Numbers would pass for indices. */
export const waitLetters = 'ABCDEFGHI';

/** One action may be part of several waits, as in a definition that is used twice. */
export function lettersOf(waits: Wait[], holds: (wait: Wait) => boolean): string {
  return [...new Set(waits.flatMap((wait, i) => (holds(wait) ? (waitLetters[i] ?? '+') : [])))].join('');
}

export const shownStatus = ({ source, target }: RunState, sourceAlone: boolean) =>
  (sourceAlone ? source : target).status;

export const shownWaits = (state: RunState, sourceAlone: boolean) =>
  shownStatus(state, sourceAlone) === 'stuck' ? state.stuck : [];
