/** The text of an editable figure, which takes the place of its source while it is being changed. */
import { useLayoutEffect } from 'preact/hooks';
import { editor } from '../editor/commands.ts';
import { Editor } from '../editor/Editor.tsx';
import { feedback } from '../state/page.ts';
import { Message } from '../ui/Prose.tsx';
import { placeOf } from '../ui/words.ts';
import type { Setting } from './measurer.ts';

/** In em, as figure.css sets the editor. */
const [characterWidth, lineHeight] = [0.602 * 0.84, 1.4 * 0.84];
/** There is room to type on, and for a message. */
const [spareCharacters, spareLines, messageHeight] = [6, 1, 2.4];

export function FirstError() {
  const { text, diagnostics } = feedback.value;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? <Message text={`${placeOf(text, error.from)}: ${error.message}`} /> : null;
}

function Editing() {
  useLayoutEffect(() => editor.peek()?.focus(), []);
  return (
    <>
      <Editor />
      <p class="first-error" role="alert">
        <FirstError />
      </p>
    </>
  );
}

export function editorSettings(text: string): Setting[] {
  const lengths = text.split('\n').map(({ length }) => length);
  const longest = lengths.reduce((a, b) => Math.max(a, b), 0) + spareCharacters;
  return [80, 64, 52, 42, 34].map((most) => {
    const characters = Math.min(most, Math.max(24, longest));
    // A wrapped line hangs by eight characters.
    const rows = lengths.reduce(
      (sum, length) => sum + Math.max(1, Math.ceil((length - 8) / (characters - 10))),
      0,
    );
    return {
      width: characters * characterWidth + 1,
      height: (rows + spareLines) * lineHeight + messageHeight,
      cost: 4 * rows,
      draw: () => <Editing />,
    };
  });
}
