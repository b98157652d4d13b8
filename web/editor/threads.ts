/** Marks where each thread of the source stands in the run on show, and who waits for whom. */
import type { Range as Marked } from '@codemirror/state';
import { Decoration, type EditorView, ViewPlugin } from '@codemirror/view';
import type { Range } from '../engine/protocol.ts';
import { onChange } from '../platform/signals.ts';
import { current, run, sourceAlone, stale, tab } from '../state/page.ts';
import { tabTable } from '../state/tabs.ts';
import { lettersOf, shownWaits } from '../state/waits.ts';
import { layer } from './layer.ts';

const marks = layer();

function mark(view: EditorView) {
  const state = current.peek() && tabTable[tab.peek()].steps ? run.peek() : undefined;
  // From a key until its run is there the marks move with the text, and do not blink.
  if (!state && tabTable[tab.peek()].steps && !stale.peek()) return;
  const found = new Map<number, Marked<Decoration>>();
  function put({ from, to }: Range, name: string, title: string, letters = '') {
    const attributes = { title, 'data-wait': letters };
    if (from < to && to <= view.state.doc.length)
      found.set(from, Decoration.mark({ class: name, attributes }).range(from, to));
  }
  for (const place of state?.nextActions ?? []) put(place, 'code-standing', 'A thread stands here');
  const waits = state ? shownWaits(state, sourceAlone.peek()) : [];
  for (const { awaits } of waits) {
    const letters = lettersOf(waits, (other) => other.awaits?.from === awaits?.from);
    if (awaits) put(awaits, 'awaited', 'A stuck thread waits for this', letters);
  }
  for (const wait of waits)
    put(
      wait,
      'blocked',
      'A thread is stuck here',
      lettersOf(waits, ({ from }) => from === wait.from),
    );
  marks.show(view, [...found.values()]);
}

const updater = ViewPlugin.define((view) => {
  // The editor may be in the middle of an update.
  const later = () => queueMicrotask(() => mark(view));
  later();
  return { destroy: onChange([run, current, stale, tab, sourceAlone], later) };
});

export const threadMarks = [marks.field, updater];
