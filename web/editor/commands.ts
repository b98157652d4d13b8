import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { signal } from '@preact/signals';
import type { Edit, Range } from '../engine/protocol.ts';
import { ask, current, engine, setText, text, widened } from '../state/page.ts';
import { typed } from './brackets.ts';

/** Absent in an embed that has no editor pane. */
export const editor = signal<EditorView | undefined>(undefined);

/** What a command has to say when it could do nothing. It goes with the next change of the text. */
export const remark = signal('');

/** Applies edits that were made for `source`, as one step of the undo history. */
export function applyEdits(source: string, edits: Edit[]): void {
  if (source !== text.peek()) return;
  const changes = edits.map(({ from, to, text: insert }) => ({ from, to, insert }));
  const view = editor.peek();
  if (view) view.dispatch({ changes, annotations: isolateHistory.of('full') });
  else
    void setText(
      ChangeSet.of(changes, source.length)
        .apply(Text.of(source.split('\n')))
        .toString(),
    );
}

/** For the press of a button that works on the text: the editor keeps the focus, and a phone its keyboard. */
export const keepFocus = (event: MouseEvent) => event.preventDefault();

export function select({ from, to }: Range): void {
  const view = editor.peek();
  if (!view || to > view.state.doc.length) return;
  widened.value = false;
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  requestAnimationFrame(() => view.focus());
}

/** Unlike `scrollIntoView`, this leaves the page, and the page around an embed, where they are. */
export function scrollWithin(view: EditorView, offset: number): void {
  const { top } = view.lineBlockAt(offset);
  const { scrollTop, clientHeight } = view.scrollDOM;
  const visible = top >= scrollTop && top + view.defaultLineHeight <= scrollTop + clientHeight;
  if (!visible) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

export function insert(symbol: string): void {
  const view = editor.peek();
  view?.dispatch(typed(view.state, symbol));
  view?.focus();
}

export async function convert(to: 'ascii' | 'paper'): Promise<void> {
  const source = text.peek();
  const converted = await engine.call('convert', { text: source, to }).catch(() => undefined);
  if (converted?.text === source) remark.value = 'There is nothing to convert.';
  else if (converted) applyEdits(source, [{ from: 0, to: source.length, text: converted.text }]);
}

async function editWith(operation: 'annotate' | 'addPartner', ifNone: string): Promise<void> {
  const source = text.peek();
  const edits = current.peek() ? await ask(operation, {}) : undefined;
  if (edits?.length === 0) remark.value = ifNone;
  else if (edits) applyEdits(source, edits);
}

export const writeTypes = () => editWith('annotate', 'Every type is written already.');
export const addPartner = () => editWith('addPartner', 'No partner could be written for this process.');
