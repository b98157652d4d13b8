import { signal } from '@preact/signals';
import type { Verification } from '../engine/protocol.ts';
import { createTurns } from '../platform/latest.ts';
import type { Results } from './results.ts';

export interface Search {
  budget: number;
  /** How far the search with this budget has come. */
  latest?: Verification;
  /** The last result with a smaller budget, which stands until this search has overtaken it. */
  earlier?: Verification;
  cancelled: boolean;
}

const firstSearch: Search = { budget: 100_000, cancelled: false };
const largestBudget = 1_000_000;
const sliceMs = 60;

export const verdictOf = ({ latest, earlier }: Search): Verification | undefined =>
  !earlier || latest?.done || (latest && latest.states > earlier.states)
    ? latest
    : { ...earlier, done: false };

export const isSearching = ({ latest, cancelled }: Search) => !cancelled && !latest?.done;

export const canWiden = ({ latest, budget }: Search) =>
  latest?.done === true && latest.verdict === 'agree-so-far' && budget < largestBudget;

/** The search of the program on show. It outlasts its view, and pauses while nobody looks at it. */
export function createSearch({ ask }: Results) {
  const search = signal(firstSearch);
  const turns = createTurns();
  const update = (change: Partial<Search>) => (search.value = { ...search.peek(), ...change });

  /** Goes on in slices of time, so that the engine stays free for typing. */
  async function resumeSearch(): Promise<void> {
    const isLatest = turns.take();
    for (let work = 4; isLatest() && isSearching(search.peek()); ) {
      const before = search.peek();
      const started = performance.now();
      const latest = await (before.latest
        ? ask('verifyMore', { work })
        : ask('verify', { states: before.budget }));
      if (!latest || !isLatest()) return;
      update({ latest });
      work = performance.now() - started < sliceMs ? 2 * work : Math.ceil(work / 2);
    }
  }

  function setCancelled(cancelled: boolean): Promise<void> {
    update({ cancelled });
    return resumeSearch();
  }

  function widenSearch(): Promise<void> {
    const { budget, latest } = search.peek();
    search.value = { budget: 10 * budget, earlier: latest, cancelled: false };
    return resumeSearch();
  }

  function forgetSearch(): void {
    turns.end();
    search.value = firstSearch;
  }

  return { search, resumeSearch, pauseSearch: turns.end, setCancelled, widenSearch, forgetSearch };
}
