import type { RunState } from '../engine/protocol.ts';

/** The first waits get a letter, in the terms, the editor and the ending alike. Numbers would pass for indices. */
export const waitLetters = 'ABCDEFGHI';

/** The classes of the action that waits, or of the one that it waits for. */
export const waitClass = (role: 'blocked' | 'awaited', rank: number) => `${role} wait-${rank + 1}`;

/** A deadlock is shown once the decomposition has come to it too, or at once if the rest of the source goes on. */
export const shownWaits = ({ stuck, source, target }: RunState, sourceAlone: boolean) =>
  sourceAlone || source.status === 'running' || target.status !== 'running' ? stuck : [];
