import { effect, signal } from '@preact/signals';
import type { Range, View } from '../engine/protocol.ts';
import { ask, current, program } from './analysis.ts';
import { tab } from './store.ts';

/** An action of the source and the pieces made from it, marked wherever they are shown. */
export interface Pointed extends Range {
  pieces: number[];
  /** Set when the editor points: where a term view should scroll to. */
  shownAt?: { view: View; line: number };
}

export const pointed = signal<Pointed | undefined>(undefined);
/** The piece whose rule card is open. */
export const chosen = signal<number | undefined>(undefined);

let pointings = 0;

export function point(next: Pointed | undefined): void {
  pointings += 1;
  if (JSON.stringify(next) !== JSON.stringify(pointed.peek())) pointed.value = next;
}

export const pointAway = () => point(undefined);

export async function pointAtOffset(offset: number): Promise<void> {
  if (!current.peek()) return pointAway();
  const mine = ++pointings;
  const view = tab.peek() === 'encoding' ? 'ho' : 'decomposition';
  const found = await ask('locate', { view, offset });
  if (mine !== pointings) return;
  if (!found) return pointAway();
  point({ from: found.from, to: found.to, pieces: found.pieces, shownAt: { view, line: found.line } });
}

effect(() => {
  void [program.value, tab.value];
  pointAway();
  chosen.value = undefined;
});
