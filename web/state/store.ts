import { batch, computed, signal } from '@preact/signals';
import type { Form, Leg } from '../engine/protocol.ts';
import { defaults, type Snapshot } from './snapshot.ts';

export const text = signal(defaults.text);
export const form = signal(defaults.form);
export const tab = signal(defaults.tab);
export const theme = signal(defaults.theme);
export const badges = signal(defaults.badges);
export const types = signal(defaults.types);
export const path = signal<Leg[]>(defaults.path);

/** Whether the text is the visitor's own work: changed since it was loaded. */
export const edited = signal(false);

export const snapshot = computed<Snapshot>(() => ({
  text: text.value,
  form: form.value,
  tab: tab.value,
  theme: theme.value,
  badges: badges.value,
  types: types.value,
  path: path.value,
}));

/** The editor keeps only `\n`, and the engine's offsets must be the editor's. */
export const withPlainLineEnds = (raw: string) => raw.replace(/\r\n?/g, '\n');

export function restore(next: Snapshot): void {
  batch(() => {
    text.value = withPlainLineEnds(next.text);
    form.value = next.form;
    tab.value = next.tab;
    theme.value = next.theme;
    badges.value = next.badges;
    types.value = next.types;
    path.value = next.path;
    edited.value = false;
  });
}

export function write(nextText: string, nextForm: Form): void {
  batch(() => {
    if (nextText !== text.value) edited.value = true;
    text.value = nextText;
    form.value = nextForm;
    path.value = defaults.path;
  });
}
