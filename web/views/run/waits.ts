import type { Wait } from '../../engine/protocol.ts';
import { waitLetters } from '../../state/waits.ts';
import type { Phrase } from '../term/phrases.ts';

/** The class and letter of an action that is stuck, or that a stuck one waits for. The two carry the same letter. */
export function waitMark(stuck: Wait[], side: 'source' | 'target', phrase: Phrase) {
  const waiter = stuck.findIndex(
    ({ thread, mimic }) => phrase.thread === (side === 'source' ? thread : mimic),
  );
  if (phrase.next && waiter >= 0) return { role: 'blocked', letter: waitLetters[waiter] ?? '+' };
  if (!phrase.tokens.some(({ kind }) => kind === 'name')) return undefined;
  // In the decomposition, the awaited action is in a piece of its own.
  const awaited = stuck.findIndex(
    ({ awaits, behind }) =>
      awaits?.from === phrase.from &&
      awaits?.to === phrase.to &&
      (side === 'target' || behind?.thread === phrase.thread),
  );
  return awaited >= 0 && phrase.from !== undefined
    ? { role: 'awaited', letter: waitLetters[awaited] ?? '+' }
    : undefined;
}
