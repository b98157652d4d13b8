import type { Wait } from '../../engine/protocol.ts';
import { lettersOf } from '../../state/waits.ts';
import type { Phrase } from '../term/phrases.ts';

/** The class and letter of an action that is stuck, or that a stuck one waits for. The two carry the same letter. */
export function waitMark(stuck: Wait[], side: 'source' | 'target', phrase: Phrase) {
  const { thread = -1, piece = -1, from, to, next, tokens } = phrase;
  const blocked = lettersOf(stuck, (wait) => thread === (side === 'source' ? wait.thread : wait.mimic));
  if (next && blocked) return { role: 'blocked', letter: blocked };
  const awaited = lettersOf(stuck, ({ awaits, behind }) => {
    if (!awaits || awaits.from !== from || awaits.to !== to) return false;
    if (side === 'source') return behind?.thread === thread;
    return awaits.pieces.includes(piece) && (awaits.threads.length === 0 || awaits.threads.includes(thread));
  });
  return awaited && tokens.some(({ kind }) => kind === 'name')
    ? { role: 'awaited', letter: awaited }
    : undefined;
}
