import { drafts } from '../drafts/page.ts';
import { shownExample } from '../gallery/shown.ts';
import { download } from '../platform/download.ts';
import { engine, presentation, snapshot, text } from '../state/page.ts';
import { withProgram } from '../state/snapshot.ts';
import { editor, remark } from './commands.ts';

/** Twice the engine's limit on a text, since UTF-16 takes two bytes for each letter. */
const largestFile = 32 * 2 ** 20;

/** What was on screen stays among the drafts. */
export function newFile(): void {
  void drafts.startDraft(withProgram(snapshot.peek(), ''), '');
  // The menu gives the focus back to its button first.
  requestAnimationFrame(() => editor.peek()?.focus());
}

export function saveFile(): void {
  const name = drafts.fileName() ?? `${shownExample.peek()?.id ?? 'process'}.ho`;
  download(name, new Blob([text.peek()], { type: 'text/x-ho' }));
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
    void drafts.openFile(file.name, await textOf(file));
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

const fileKeys: Record<string, () => void> = { o: chooseFile, s: saveFile };

/** Ctrl+O and Ctrl+S, wherever the focus is. With letters that are not Latin, they go by the place of the key. */
export function onFileKey(event: KeyboardEvent): void {
  if (event.ctrlKey === event.metaKey || event.altKey || event.shiftKey) return;
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace('Key', '');
  const command = fileKeys[letter.toLowerCase()];
  if (!command || !editor.peek() || presentation.peek().readOnly) return;
  event.preventDefault();
  command();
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
