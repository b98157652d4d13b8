import type { RunState } from '../engine/protocol.ts';

/** The first waits get a letter, in the terms, the editor and the ending alike. Numbers would pass for indices. */
export const waitLetters = 'ABCDEFGHI';

/** A deadlock is shown once the decomposition has come to it too, or at once if the rest of the source goes on. */
export const shownWaits = ({ stuck, source, target }: RunState, sourceAlone: boolean) =>
  sourceAlone || source.status === 'running' || target.status !== 'running' ? stuck : [];
