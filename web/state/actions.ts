import type { Form } from '../engine/protocol.ts';
import type { Results } from './results.ts';
import type { Run } from './run.ts';
import type { Snapshot } from './snapshot.ts';
import type { Store } from './store.ts';

/** The changes of the store that the engine must follow. */
export function createActions(
  { text, form, restore, write }: Store,
  { analyse }: Results,
  { startRun, hasSteps }: Run,
) {
  async function update(afresh: boolean): Promise<void> {
    await analyse(afresh);
    if (hasSteps()) await startRun();
  }

  /** Analyses the text and follows the steps taken, also for an engine that has been restarted. */
  const retry = () => update(true);

  /** Resolves once the result, and the run if there are steps to take, are in the state. */
  function load(next: Snapshot): Promise<void> {
    restore(next);
    return retry();
  }

  function change(nextText: string, nextForm: Form): Promise<void> {
    write(nextText, nextForm);
    return update(false);
  }

  /** The visitor's own change of the text. */
  const setText = (next: string) => change(next, form.peek());
  const setForm = (next: Form) => change(text.peek(), next);

  return { retry, load, setText, setForm };
}
