import { useLayoutEffect } from 'preact/hooks';
import type { Card } from '../engine/protocol.ts';
import { pinned } from '../state/page.ts';

/** Keeps the place of a card's rule marked, while the visitor points at nothing else. */
export function useMarkedPlace(card: Card | null | undefined): void {
  useLayoutEffect(() => {
    if (!card?.to) return undefined;
    const place = {
      from: card.from,
      to: card.to,
      pieces: card.piece === undefined ? [] : [card.piece],
      onlyPieces: true,
    };
    pinned.value = place;
    return () => {
      if (pinned.peek() === place) pinned.value = undefined;
    };
  }, [card]);
}
