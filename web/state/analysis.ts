import { batch, computed, signal } from '@preact/signals';
import { engine } from '../engine/client.ts';
import type { Analysis, Answer, Form, Operation, Request } from '../engine/protocol.ts';
import { form, text } from './store.ts';

export type Program = NonNullable<Analysis['result']> & { text: string; form: Form };

/** The newest answer, with the text that it is about. */
export const analysis = signal<(Analysis & { text: string }) | undefined>(undefined);
/** The last good program: the one that the engine holds and the views show. */
export const program = signal<Program | undefined>(undefined);
/** Set when the text on screen has no analysis coming, because it stopped the engine. */
export const held = signal(false);
/** Whether the engine's offsets are offsets of the text on screen. */
export const current = computed(() => program.value?.text === text.value);
/** Whether the views show an earlier text because the present one has no result. */
export const stale = computed(() => held.value || analysis.value?.ok === false);

let running: Promise<void> | undefined;
let wanted = false;
let unrelated = false;

/**
 * Analyses the newest text as soon as the engine is free, skipping those typed in between.
 * With `afresh`, the last good program has nothing to do with the text and is not kept.
 */
export function analyse(afresh = false): Promise<void> {
  wanted = true;
  unrelated ||= afresh;
  held.value = false;
  running ??= drain();
  return running;
}

/** Forgets all results, since the engine no longer holds them. */
export function hold(): void {
  batch(() => {
    held.value = true;
    analysis.value = undefined;
    program.value = undefined;
  });
}

async function drain(): Promise<void> {
  while (wanted) {
    wanted = false;
    await analyseNewest().catch(hold);
    // The views ask for their lines first, or steady typing would starve them.
    if (wanted) await new Promise((resolve) => setTimeout(resolve));
  }
  running = undefined;
}

async function analyseNewest(): Promise<void> {
  const request = { text: text.peek(), form: form.peek() };
  const kept = unrelated ? undefined : program.peek();
  unrelated = false;
  const answer = await engine.call('analyse', request);
  const good = answer.result ? { ...answer.result, ...request } : await inForm(kept, request.form);
  batch(() => {
    held.value = false;
    analysis.value = { ...answer, text: request.text };
    program.value = good;
  });
}

/** The form switch still works on the last good program while the text is broken. */
async function inForm(kept: Program | undefined, form: Form): Promise<Program | undefined> {
  if (!kept || kept.form === form) return kept;
  const { result } = await engine.call('analyse', { text: kept.text, form });
  return result ? { ...result, text: kept.text, form } : kept;
}

/** Asks about the program on show. There is no answer if another has taken its place meanwhile. */
export async function ask<O extends Operation>(
  operation: O,
  request: Request<O>,
): Promise<Answer<O> | undefined> {
  const asked = program.peek();
  if (!asked) return undefined;
  // The engine's client reports faults itself.
  const answer = await engine.call(operation, request).catch(() => undefined);
  return program.peek() === asked ? answer : undefined;
}
