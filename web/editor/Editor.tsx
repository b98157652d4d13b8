import { Compartment, EditorState } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { presentation, setTyping, stale, state, text } from '../state/page.ts';
import { Message } from '../ui/Prose.tsx';
import { classes } from '../ui/words.ts';
import { propagatorBadges } from './badges.ts';
import { closingBrackets } from './brackets.ts';
import { editor, remark } from './commands.ts';
import { completionOnDemand } from './completionOnDemand.ts';
import { diagnosticsInPlace } from './diagnostics.tsx';
import { linkDocument, undoHistory } from './document.ts';
import { onFileKey } from './files.ts';
import { keyBindings } from './keys.ts';
import { isKeystroke } from './keystroke.ts';
import { language } from './language.ts';
import { linking } from './linking.tsx';
import { Palette, withKeyboard } from './Palette.tsx';
import { threadMarks } from './threads.ts';

const access = new Compartment();

const accessFor = (readOnly: boolean) =>
  readOnly ? [EditorState.readOnly.of(true), EditorView.editable.of(false)] : [];

/** Some keyboards paste by typing the whole text at once, which takes a browser minutes for a long one. */
const manyLinesAtOnce = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data?.includes('\n') || view.state.readOnly) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.paste', scrollIntoView: true });
    return true;
  },
});

const extensions = [
  manyLinesAtOnce,
  lineNumbers(),
  undoHistory,
  highlightSpecialChars(),
  placeholder('(new s)( s!<1> | ~s?(x) )'),
  tooltips({ position: 'fixed' }),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
  language,
  closingBrackets,
  completionOnDemand,
  diagnosticsInPlace,
  propagatorBadges,
  linking,
  threadMarks,
  keymap.of(keyBindings),
  access.of([]),
];

/** Makes an editor that holds the store's text, and returns what ends it. */
function mount(parent: HTMLElement): () => void {
  const link = linkDocument(state);
  const toStore = EditorView.updateListener.of((update) => {
    if (!update.docChanged) return;
    setTyping(update.transactions.filter(({ docChanged }) => docChanged).every(isKeystroke));
    link.toStore(update.state.doc);
  });
  const view = new EditorView({ parent, doc: text.peek(), extensions: [extensions, toStore] });
  addEventListener('keydown', onFileKey);
  const stops = [
    () => removeEventListener('keydown', onFileKey),
    link.fromStore(view, () => (view.scrollDOM.scrollTop = 0)),
    text.subscribe(() => (remark.value = '')),
    presentation.subscribe(({ readOnly }) =>
      view.dispatch({ effects: access.reconfigure(accessFor(readOnly)) }),
    ),
  ];
  editor.value = view;
  // On a touch screen the focus would raise a keyboard over the page.
  if (presentation.peek().autofocus && matchMedia('(pointer: fine)').matches) view.focus();
  return () => {
    for (const stop of stops) stop();
    editor.value = undefined;
    view.destroy();
  };
}

export function Editor() {
  const parent = useRef<HTMLDivElement>(null);
  const [used, setUsed] = useState(false);
  useLayoutEffect(() => (parent.current ? mount(parent.current) : undefined), []);
  return (
    <div class={classes('editor', stale.value && 'broken', used && 'used')} {...withKeyboard}>
      <div ref={parent} class="code" data-testid="editor" onFocusIn={() => setUsed(true)} />
      <Palette />
      <p class="remark" role="alert">
        {remark.value && <Message text={remark.value} />}
      </p>
    </div>
  );
}
