import { batch, computed, type Signal, signal } from '@preact/signals';
import type { Form } from '../engine/protocol.ts';
import { defaults, type Field, fields, mapFields, ofOneProgram, type Snapshot } from './snapshot.ts';
import type { Tab } from './tabs.ts';

type Signals = { [F in Field]: Signal<Snapshot[F]> };

export type Store = ReturnType<typeof createStore>;

/** The editor keeps only `\n`, and the engine's offsets must be the editor's. */
export const withPlainLineEnds = (raw: string) => raw.replace(/\r\n?/g, '\n');

/** What the visitor has chosen: a signal for each field of a snapshot. */
export function createStore() {
  const signals = mapFields<Signals>((field) => signal(defaults[field]) as Signals[Field]);
  const { text, tab } = signals;
  /** Whether the text is the visitor's own work: changed since it was loaded. */
  const edited = signal(false);
  /** Counts the programs that have been loaded, so that a load can be told from an edit. */
  const loads = signal(0);
  const snapshot = computed(() => mapFields<Snapshot>((field) => signals[field].value));

  function choose(choices: Partial<Snapshot>): void {
    batch(() => {
      for (const field of fields) if (field in choices) signals[field].value = choices[field];
    });
  }

  function restore(given: Snapshot): void {
    batch(() => {
      choose({ ...given, text: withPlainLineEnds(given.text) });
      edited.value = false;
      loads.value++;
    });
  }

  function write(nextText: string, nextForm: Form): void {
    batch(() => {
      if (nextText !== text.value) edited.value = true;
      choose({ ...ofOneProgram, text: nextText, form: nextForm });
    });
  }

  /** A rule card belongs to the view in which it was opened. */
  function setTab(next: Tab): void {
    if (next !== tab.peek()) choose({ tab: next, chosen: undefined });
  }

  return { ...signals, edited, loads, snapshot, choose, restore, write, setTab };
}
