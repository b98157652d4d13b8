/** Marks where each thread of the source stands in the run on show, and who waits for whom. */
import type { Range as Marked } from '@codemirror/state';
import { Decoration, type EditorView, ViewPlugin } from '@codemirror/view';
import type { Range } from '../engine/protocol.ts';
import { onChange } from '../platform/signals.ts';
import { current, run, sides, stale, tab } from '../state/page.ts';
import { tabTable } from '../state/tabs.ts';
import { shownWaits, waitLetters } from '../state/waits.ts';
import { layer } from './layer.ts';

const marks = layer();

function mark(view: EditorView) {
  const state = current.peek() && tabTable[tab.peek()].steps ? run.peek() : undefined;
  // From a key until its run is there the marks move with the text, and do not blink.
  if (!state && tabTable[tab.peek()].steps && !stale.peek()) return;
  const found = new Map<number, Marked<Decoration>>();
  function put({ from, to }: Range, name: string, title: string, rank = -1) {
    const attributes = { title, 'data-wait': waitLetters[rank] ?? '+' };
    if (from < to && to <= view.state.doc.length)
      found.set(from, Decoration.mark({ class: name, attributes }).range(from, to));
  }
  for (const place of state?.nextActions ?? []) put(place, 'code-standing', 'A thread stands here');
  const waits = state ? shownWaits(state, sides.peek() === 'source') : [];
  for (const [i, { awaits }] of waits.entries())
    if (awaits) put(awaits, 'awaited', 'A stuck thread waits for this', i);
  for (const [i, wait] of waits.entries()) put(wait, 'blocked', 'A thread is stuck here', i);
  marks.show(view, [...found.values()]);
}

const updater = ViewPlugin.define((view) => {
  // The editor may be in the middle of an update.
  const later = () => queueMicrotask(() => mark(view));
  later();
  return { destroy: onChange([run, current, stale, tab, sides], later) };
});

export const threadMarks = [marks.field, updater];
