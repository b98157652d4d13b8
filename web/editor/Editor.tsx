import { history, isolateHistory } from '@codemirror/commands';
import { Annotation, Compartment, EditorState } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { presentation, setText, setTyping, stale, text } from '../state/page.ts';
import { Message } from '../ui/Prose.tsx';
import { classes } from '../ui/words.ts';
import { propagatorBadges } from './badges.ts';
import { closingBrackets } from './brackets.ts';
import { editor, remark } from './commands.ts';
import { completionOnDemand } from './completionOnDemand.ts';
import { diagnosticsInPlace } from './diagnostics.tsx';
import { chooseFile, saveFile } from './files.ts';
import { keyBindings } from './keys.ts';
import { isKeystroke } from './keystroke.ts';
import { language } from './language.ts';
import { linking } from './linking.tsx';
import { Palette, raisePalette } from './Palette.tsx';
import { threadMarks } from './threads.ts';

const fromStore = Annotation.define<true>();
const access = new Compartment();

function always(command: () => void) {
  return () => {
    command();
    return true;
  };
}

const fileKeys = [
  { key: 'Mod-o', run: always(chooseFile) },
  { key: 'Mod-s', run: always(saveFile) },
];

const accessFor = (readOnly: boolean) =>
  readOnly ? [EditorState.readOnly.of(true), EditorView.editable.of(false)] : keymap.of(fileKeys);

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
  history(),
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
  let shown = text.peek();
  const toStore = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    if (!docChanged) return;
    setTyping(transactions.filter((transaction) => transaction.docChanged).every(isKeystroke));
    if (transactions.some((transaction) => transaction.annotation(fromStore))) return;
    shown = state.doc.toString();
    void setText(shown);
  });
  const view = new EditorView({ parent, doc: shown, extensions: [extensions, toStore] });
  const stops = [
    // A loaded text is an ordinary change, so that Undo brings back what it replaced.
    text.subscribe((next) => {
      remark.value = '';
      if (next === shown) return;
      shown = next;
      const changes = { from: 0, to: view.state.doc.length, insert: next };
      const annotations = [fromStore.of(true), isolateHistory.of('full')];
      view.dispatch({ changes, annotations, selection: { anchor: 0 } });
      view.scrollDOM.scrollTop = 0;
    }),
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
  useLayoutEffect(() => (parent.current ? mount(parent.current) : undefined), []);
  return (
    <div class={classes('editor', stale.value && 'broken')}>
      <div ref={parent} class="code" data-testid="editor" onFocusIn={raisePalette} />
      <Palette />
      <p class="remark" role="alert">
        {remark.value && <Message text={remark.value} />}
      </p>
    </div>
  );
}
