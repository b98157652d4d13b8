/** Marks where each thread of the source stands in the run on show, and who waits for whom. */
import { Decoration, type EditorView, ViewPlugin } from '@codemirror/view';
import type { Range } from '../engine/protocol.ts';
import { onChange } from '../platform/signals.ts';
import { current, run, sides, stale, tab } from '../state/page.ts';
import { tabTable } from '../state/tabs.ts';
import { shownWaits, waitClass } from '../state/waits.ts';
import { layer } from './layer.ts';

const marks = layer();

function mark(view: EditorView) {
  const state = current.peek() && tabTable[tab.peek()].steps ? run.peek() : undefined;
  // From a key until its run is there the marks move with the text, and do not blink.
  if (!state && tabTable[tab.peek()].steps && !stale.peek()) return;
  const found = new Map<number, [Range, string, string]>();
  for (const place of state?.standing ?? [])
    found.set(place.from, [place, 'code-standing', 'A thread stands here']);
  const waits = state ? shownWaits(state, sides.peek() === 'source') : [];
  for (const [i, { awaits }] of waits.entries()) {
    if (awaits) found.set(awaits.from, [awaits, waitClass('awaited', i), 'A stuck thread waits for this']);
  }
  for (const [i, wait] of waits.entries())
    found.set(wait.from, [wait, waitClass('blocked', i), 'A thread is stuck here']);
  const ranges = [...found.values()]
    .filter(([{ from, to }]) => from < to && to <= view.state.doc.length)
    .map(([{ from, to }, name, title]) =>
      Decoration.mark({ class: name, attributes: { title } }).range(from, to),
    );
  marks.show(view, ranges);
}

const updater = ViewPlugin.define((view) => {
  // The editor may be in the middle of an update.
  const later = () => queueMicrotask(() => mark(view));
  later();
  return { destroy: onChange([run, current, stale, tab, sides], later) };
});

export const threadMarks = [marks.field, updater];
