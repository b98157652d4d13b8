import { drafts } from '../drafts/page.ts';
import { shownExample } from '../gallery/shown.ts';
import { download } from '../platform/download.ts';
import { edited, engine, load, snapshot, text } from '../state/page.ts';
import { withProgram } from '../state/snapshot.ts';
import { editor, remark } from './commands.ts';

/** Twice the engine's limit on a text, since UTF-16 takes two bytes for each letter. */
const largestFile = 32 * 2 ** 20;

const firstName = 'process.ho';

let fileName = firstName;

/** What was on screen stays among the drafts. */
export function newFile(): void {
  fileName = firstName;
  void drafts.startDraft(withProgram(snapshot.peek(), ''), '');
  // The menu gives the focus back to its button first.
  requestAnimationFrame(() => editor.peek()?.focus());
}

export function saveFile(): void {
  const example = shownExample.peek();
  download(example ? `${example.id}.ho` : fileName, new Blob([text.peek()], { type: 'text/x-ho' }));
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error('it cannot be read.'));
    reader.readAsDataURL(file.slice());
  });
}

async function textOf(file: File): Promise<string> {
  if (file.size > largestFile) throw new Error(`it is larger than ${largestFile / 2 ** 20} MB.`);
  const decoded = await engine.call('decode', { base64: await base64Of(file) });
  const error = decoded.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  return decoded.text;
}

async function openFile(file: File): Promise<void> {
  try {
    void load(withProgram(snapshot.peek(), await textOf(file)));
    edited.value = true;
    fileName = file.name;
  } catch (error) {
    remark.value = `${file.name} was not opened: ${error instanceof Error ? error.message : error}`;
  }
}

export function chooseFile(): void {
  // With `accept`, iOS greys out every file whose ending it does not know.
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.onchange = () => input.files?.[0] && openFile(input.files[0]);
  input.click();
}

/** Handlers for an element that takes dropped files. They capture, or the editor would paste the file's bytes. */
export const dropTarget = {
  onDragOver(event: DragEvent) {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  },
  onDropCapture(event: DragEvent) {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void openFile(file);
  },
};
