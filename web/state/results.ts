import { batch, computed, signal } from '@preact/signals';
import type { Engine } from '../engine/client.ts';
import type { Analysis, Form, Operation, Reply, Request } from '../engine/protocol.ts';
import { unchanged } from '../platform/latest.ts';
import { createSkippingQueue } from '../platform/queue.ts';
import { sleep } from '../platform/sleep.ts';
import type { Store } from './store.ts';

/** Programs with the same `load` came from one another by edits and changes of form. */
export type Program = NonNullable<Analysis['result']> & { text: string; form: Form; load: number };

export type Results = ReturnType<typeof createResults>;

/** What the engine has made of the store's text. */
export function createResults({ text, form, loads }: Store, engine: Pick<Engine, 'call'>) {
  /** The newest reply, with the text that it is about. */
  const analysis = signal<(Analysis & { text: string }) | undefined>(undefined);
  /** The last good program: the one that the engine holds and the views show. */
  const program = signal<Program | undefined>(undefined);
  /** Set when the text on screen has no analysis coming, because it stopped the engine. */
  const held = signal(false);
  /** Whether the engine's offsets are offsets of the text on screen. */
  const current = computed(() => program.value?.text === text.value);
  /** What its propagators are called. */
  const letter = computed(() => program.value?.letter ?? 'c');

  // Between two analyses the views ask for their lines, or steady typing would starve them.
  const enqueue = createSkippingQueue(sleep);
  let unrelated = false;
  let hasty = false;
  /** Whether the newest reply is a refusal that was made in haste. */
  let lacksFixes = false;

  /**
   * Analyses the newest text as soon as the engine is free, skipping those typed in between.
   * With `afresh`, the last good program has nothing to do with the text and is not kept.
   */
  function analyse(afresh = false): Promise<void> {
    unrelated ||= afresh;
    held.value = false;
    return enqueue(() => analyseNewest().catch(hold));
  }

  /** Forgets all results, since the engine no longer holds them. */
  function hold(): void {
    batch(() => {
      held.value = true;
      analysis.value = undefined;
      program.value = undefined;
    });
  }

  async function analyseNewest(): Promise<void> {
    const request = { text: text.peek(), form: form.peek() };
    const load = loads.peek();
    const kept = unrelated ? undefined : program.peek();
    unrelated = false;
    const hurried = hasty;
    const reply = await engine.call('analyse', hurried ? { ...request, hasty: true } : request);
    const good = reply.result ? { ...reply.result, ...request, load } : await inForm(kept, request.form);
    batch(() => {
      held.value = false;
      analysis.value = { ...reply, text: request.text };
      program.value = good;
    });
    lacksFixes = hurried && !reply.ok;
    if (!hasty) endHaste();
  }

  /** For the analyses to come. The search for a slip takes longer than a key press should. */
  function setHasty(now: boolean): void {
    hasty = now;
  }

  /** Makes up for the search, unless a newer text has its own analysis coming. */
  function endHaste(): void {
    hasty = false;
    if (lacksFixes && analysis.peek()?.text === text.peek()) void analyse();
    lacksFixes = false;
  }

  /** The form switch still works on the last good program while the text is broken. */
  async function inForm(kept: Program | undefined, form: Form): Promise<Program | undefined> {
    if (!kept || kept.form === form) return kept;
    const { result } = await engine.call('analyse', { text: kept.text, form });
    return result ? { ...result, text: kept.text, form, load: kept.load } : kept;
  }

  const sameProgram = () => unchanged(() => program.peek());

  /** Asks about the program on show. There is no reply if another has taken its place meanwhile. */
  async function ask<O extends Operation>(operation: O, request: Request<O>): Promise<Reply<O> | undefined> {
    if (!program.peek()) return undefined;
    const stillShown = sameProgram();
    // The engine's client reports faults itself.
    const reply = await engine.call(operation, request).catch(() => undefined);
    return stillShown() ? reply : undefined;
  }

  return { analysis, program, held, current, letter, analyse, setHasty, endHaste, hold, sameProgram, ask };
}
