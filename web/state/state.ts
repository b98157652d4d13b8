import { computed, signal } from '@preact/signals';
import type { Engine } from '../engine/client.ts';
import { onChange } from '../platform/signals.ts';
import { createActions } from './actions.ts';
import { createBreakdown } from './breakdown.ts';
import { createFeedback } from './feedback.ts';
import type { Notice } from './notice.ts';
import { createPointer } from './pointer.ts';
import { fullPage } from './presentation.ts';
import { createResults } from './results.ts';
import { createRun } from './run.ts';
import { createSearch } from './search.ts';
import { showsSourceAlone } from './sides.ts';
import { createStepping } from './stepping.ts';
import { createStore } from './store.ts';

export type State = ReturnType<typeof createState>;

/** The state of one playground. It needs no browser, and nothing in it reacts to anything before `start`. */
export function createState(engine: Pick<Engine, 'call' | 'fault'>) {
  const store = createStore();
  const results = createResults(store, engine);
  const presentation = signal(fullPage);
  const run = createRun(
    store,
    results,
    computed(() => showsSourceAlone(store, presentation.value)),
  );
  const stepping = createStepping(store, results, run);
  const search = createSearch(results);
  const pointer = createPointer(store, results);

  function start(): void {
    onChange([engine.fault], () => engine.fault.peek() && results.hold());
    onChange([results.program, store.tab], pointer.pointAway);
    onChange([results.program], () => {
      run.run.value = undefined;
      stepping.stop();
      search.forgetSearch();
    });
  }

  return {
    ...store,
    ...results,
    ...createFeedback(results),
    ...run,
    ...stepping,
    ...search,
    ...pointer,
    ...createBreakdown(store, results),
    ...createActions(store, results, run),
    presentation,
    notice: signal<Notice | undefined>(undefined),
    start,
  };
}
