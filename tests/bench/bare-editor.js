/** CodeMirror with nothing of Trios: what typing costs on this machine before the page does any work. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';

new EditorView({
  parent: document.querySelector('[data-testid=editor]'),
  doc: decodeURIComponent(location.hash.slice(1)),
  extensions: [lineNumbers(), history(), keymap.of([...defaultKeymap, ...historyKeymap])],
});
