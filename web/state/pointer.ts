import { computed, signal } from '@preact/signals';
import type { Range, View } from '../engine/protocol.ts';
import { createTurns } from '../platform/latest.ts';
import type { Results } from './results.ts';
import type { Store } from './store.ts';
import { tabTable } from './tabs.ts';

/** An action of the source and the pieces made from it, marked wherever they are shown. */
export interface Pointed extends Range {
  pieces: number[];
  /** Set if nothing but those pieces is marked in a term, whatever else comes from the same place. */
  onlyPieces?: boolean;
  /** Set when the editor points: where a term view should scroll to. */
  shownAt?: { view: View; line: number };
}

export function createPointer({ tab, rule }: Store, { ask, current }: Results) {
  const aimed = signal<Pointed | undefined>(undefined);
  /** What is marked while the visitor points at nothing. */
  const pinned = signal<Pointed | undefined>(undefined);
  const pointed = computed(() => aimed.value ?? pinned.value);
  const pointings = createTurns();

  function point(next: Pointed | undefined): void {
    pointings.end();
    if (JSON.stringify(next) !== JSON.stringify(aimed.peek())) aimed.value = next;
  }

  const pointAway = () => point(undefined);

  /** The handlers of an element that stands for a place in the source. */
  const pointingAt = ({ from, to }: Range) => ({
    onPointerEnter: () => point({ from, to, pieces: [] }),
    onPointerLeave: pointAway,
  });

  async function pointAtOffset(offset: number): Promise<void> {
    if (!current.peek()) return pointAway();
    const isLatest = pointings.take();
    const unfolding = tab.peek() === 'decomposition' && rule.peek() !== undefined;
    const view = unfolding ? 'breakdown' : tabTable[tab.peek()].locatesIn;
    const found = await ask('locate', { view, offset });
    if (!isLatest()) return;
    if (!found) return pointAway();
    point({ from: found.from, to: found.to, pieces: found.pieces, shownAt: { view, line: found.line } });
  }

  return { pointed, pinned, point, pointAway, pointingAt, pointAtOffset };
}
