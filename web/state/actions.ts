import type { Form } from '../engine/protocol.ts';
import { analyse } from './analysis.ts';
import { startRun } from './run.ts';
import type { Snapshot } from './snapshot.ts';
import { form, path, restore, text, write } from './store.ts';

/** Analyses the text and follows the steps taken, also for an engine that has been restarted. */
export async function retry(): Promise<void> {
  await analyse(true);
  if (path.peek().length > 0) await startRun();
}

/** Resolves once the result, and the run if there are steps to take, are in the state. */
export function load(next: Snapshot): Promise<void> {
  restore(next);
  return retry();
}

function change(nextText: string, nextForm: Form): Promise<void> {
  write(nextText, nextForm);
  return analyse();
}

/** The visitor's own change of the text. */
export const setText = (next: string) => change(next, form.peek());
export const setForm = (next: Form) => change(text.peek(), next);
