/** Keeps the editor's document and the store's text the same. It needs no view, so tests run it without a browser. */
import { history, isolateHistory } from '@codemirror/commands';
import { Compartment, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { onChange } from '../platform/signals.ts';
import type { State } from '../state/state.ts';

const past = new Compartment();

export const undoHistory = past.of(history());

export function linkDocument({ text, loads, setText }: State) {
  let [shown, loaded] = [text.peek(), loads.peek()];
  let following = false;

  function toStore(doc: Text): void {
    if (following) return;
    shown = doc.toString();
    void setText(shown);
  }

  /** Calls `onReplaced` when the store has put another text in the editor. Returns what ends the link. */
  function fromStore(view: Pick<EditorView, 'state' | 'dispatch'>, onReplaced: () => void): () => void {
    return onChange([text, loads], () => {
      if (text.peek() !== shown) {
        shown = text.peek();
        const changes = { from: 0, to: view.state.doc.length, insert: shown };
        following = true;
        view.dispatch({ changes, annotations: isolateHistory.of('full'), selection: { anchor: 0 } });
        following = false;
        onReplaced();
      }
      if (loads.peek() === loaded) return;
      loaded = loads.peek();
      // Undo must not write another draft's text over this one. Taking the history out empties it.
      view.dispatch({ effects: past.reconfigure([]) });
      view.dispatch({ effects: past.reconfigure(history()) });
    });
  }

  return { toStore, fromStore };
}
