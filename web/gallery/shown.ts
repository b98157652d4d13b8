import { effect, signal } from '@preact/signals';
import { drafts } from '../drafts/page.ts';
import { writeOptions } from '../links/options.ts';
import { linkDefaults } from '../links/stored.ts';
import { edited, snapshot, text } from '../state/page.ts';
import { defaults, withProgram } from '../state/snapshot.ts';
import { type Example, examples } from './index.ts';

/** The example that the text is, or is a variation of. */
export const shownExample = signal<Example | undefined>(undefined);

/** A variation keeps at least half of the example's lines. */
function resembles(variation: string, example: Example): boolean {
  if (variation.length > 4 * example.text.length) return false;
  const lines = example.text.split('\n').filter(Boolean);
  return 2 * lines.filter((line) => variation.includes(line)).length >= lines.length;
}

export function followExample(): void {
  effect(() => {
    const before = shownExample.peek();
    const varied = edited.value && before && resembles(text.value, before) ? before : undefined;
    shownExample.value = examples.find((example) => example.text === text.value) ?? varied;
  });
}

/** A form that the visitor chose stays. One that came with the last example goes with it. */
export function showExample(example: Example): Promise<void> {
  const now = snapshot.peek();
  const kept = now.form === shownExample.peek()?.form ? defaults.form : now.form;
  const next = withProgram(now, example.text, example.form ?? kept);
  const options = writeOptions({
    form: next.form === (example.form ?? linkDefaults.form) ? undefined : next.form,
    tab: next.tab === linkDefaults.tab ? undefined : next.tab,
  });
  return drafts.startDraft(next, `#example=${example.id}${options}`);
}
