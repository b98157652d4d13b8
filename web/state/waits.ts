import type { RunState } from '../engine/protocol.ts';

/** The first waits get a letter, in the terms, the editor and the ending alike. Numbers would pass for indices. */
export const waitLetters = 'ABCDEFGHI';

export const shownStatus = ({ source, target }: RunState, sourceAlone: boolean) =>
  (sourceAlone ? source : target).status;

export const shownWaits = (state: RunState, sourceAlone: boolean) =>
  shownStatus(state, sourceAlone) === 'stuck' ? state.stuck : [];
