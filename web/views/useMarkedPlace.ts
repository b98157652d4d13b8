import { useLayoutEffect } from 'preact/hooks';
import type { Card } from '../engine/protocol.ts';
import { resting } from '../state/page.ts';

/** Keeps the place of a card's rule marked, while the visitor points at nothing else. */
export function useMarkedPlace(card: Card | null | undefined): void {
  useLayoutEffect(() => {
    if (!card?.to) return undefined;
    // No piece has the number -1, so a rule that makes none marks none.
    const place = { from: card.from, to: card.to, pieces: [card.piece ?? -1] };
    resting.value = place;
    return () => {
      if (resting.peek() === place) resting.value = undefined;
    };
  }, [card]);
}
