import type { Wait } from '../../engine/protocol.ts';
import { waitClass } from '../../state/waits.ts';
import type { Phrase } from '../term/phrases.ts';

/** The classes of an action that is stuck, or that a stuck one waits for. The two carry the same letter. */
export function waitMarks(stuck: Wait[], side: 'source' | 'target', phrase: Phrase): string | undefined {
  const waiter = stuck.findIndex(
    ({ thread, mimic }) => phrase.thread === (side === 'source' ? thread : mimic),
  );
  if (phrase.next && waiter >= 0) return waitClass('blocked', waiter);
  if (!phrase.tokens.some(({ kind }) => kind === 'name')) return undefined;
  // In the decomposition, the awaited action is in a piece of its own.
  const awaited = stuck.findIndex(
    ({ awaits, behind }) =>
      awaits?.from === phrase.from &&
      awaits?.to === phrase.to &&
      (side === 'target' || behind?.thread === phrase.thread),
  );
  return awaited >= 0 && phrase.from !== undefined ? waitClass('awaited', awaited) : undefined;
}
