import { signal } from '@preact/signals';
import type { Range, View } from '../engine/protocol.ts';
import { createTurns } from '../platform/latest.ts';
import type { Results } from './results.ts';
import type { Store } from './store.ts';
import { tabTable } from './tabs.ts';

/** An action of the source and the pieces made from it, marked wherever they are shown. */
export interface Pointed extends Range {
  pieces: number[];
  /** Set when the editor points: where a term view should scroll to. */
  shownAt?: { view: View; line: number };
}

export function createPointer({ tab }: Store, { ask, current }: Results) {
  const pointed = signal<Pointed | undefined>(undefined);
  const pointings = createTurns();

  function point(next: Pointed | undefined): void {
    pointings.end();
    if (JSON.stringify(next) !== JSON.stringify(pointed.peek())) pointed.value = next;
  }

  const pointAway = () => point(undefined);

  async function pointAtOffset(offset: number): Promise<void> {
    if (!current.peek()) return pointAway();
    const isLatest = pointings.take();
    const view = tabTable[tab.peek()].locatesIn;
    const found = await ask('locate', { view, offset });
    if (!isLatest()) return;
    if (!found) return pointAway();
    point({ from: found.from, to: found.to, pieces: found.pieces, shownAt: { view, line: found.line } });
  }

  return { pointed, point, pointAway, pointAtOffset };
}
