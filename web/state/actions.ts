import type { Form } from '../engine/protocol.ts';
import { analyse, hold } from './analysis.ts';
import { goTo, startRun } from './run.ts';
import type { Snapshot } from './snapshot.ts';
import { form, path, restore, text, write } from './store.ts';

export interface LoadOptions {
  /** Go to this position once the snapshot's path has been followed. */
  step?: number;
  /** Show the text without analysing it, until it is edited or `retry` is called. */
  held?: boolean;
}

let changes = 0;

/** Resolves once the result, and the run if there are steps to take, are in the state. */
export async function load(next: Snapshot, options: LoadOptions = {}): Promise<void> {
  const mine = ++changes;
  restore(next);
  if (options.held) return hold();
  await analyse(true);
  if (changes === mine && next.path.length > 0) await startRun();
  if (changes === mine && options.step !== undefined) await goTo(options.step);
}

/** Gives the text and the steps taken to an engine that has been restarted. */
export async function retry(): Promise<void> {
  changes += 1;
  await analyse(true);
  if (path.peek().length > 0) await startRun();
}

function change(nextText: string, nextForm: Form): Promise<void> {
  changes += 1;
  write(nextText, nextForm);
  return analyse();
}

/** The visitor's own change of the text. */
export const setText = (next: string) => change(next, form.peek());
export const setForm = (next: Form) => change(text.peek(), next);
