import type { Browser } from '../platform/browser.ts';
import type { Notice } from '../state/notice.ts';
import { lengthOf, withLength } from '../state/path.ts';
import { type Snapshot, withProgram } from '../state/snapshot.ts';
import type { State } from '../state/state.ts';
import { withPlainLineEnds } from '../state/store.ts';
import { createAutosave } from './autosave.ts';
import { blankDraft, createStoredDrafts, type Draft, workAmong } from './storage.ts';

/** More would keep the engine busy for too long. */
const mostSteps = 10_000_000;

export type Drafts = ReturnType<typeof createDrafts>;

/** Puts snapshots on screen, each with the draft that its changes are saved in. */
export function createDrafts(state: State, browser: Browser) {
  const { text, path, current, notice, presentation, load, setText } = state;
  const stored = createStoredDrafts(browser);
  const { listDrafts, readDraft, removeDraft, writeDraft } = stored;
  const autosave = createAutosave(state, browser, stored);
  const { addEntry, save, saveSoon, switchDraft } = autosave;
  /** Of the file that the text on screen was read from. */
  let fileName: string | undefined;

  /** Without a draft, changes are not saved. */
  async function show(snapshot: Snapshot, draft: Draft | undefined, said?: Notice): Promise<void> {
    const steps = lengthOf(snapshot.path);
    const start = {
      ...snapshot,
      text: withPlainLineEnds(snapshot.text),
      path: steps > mostSteps ? withLength(snapshot.path, mostSteps) : snapshot.path,
    };
    switchDraft(draft && { ...draft, snapshot: start });
    fileName = draft?.name;
    notice.value = said;
    await load(start);
    const taken = lengthOf(path.peek());
    if (current.peek() && text.peek() === start.text && taken < steps) {
      notice.value ??= {
        tone: 'note',
        text: `Only ${taken} of the ${steps} steps asked for could be taken.`,
      };
    }
  }

  /** Goes on to another program, as a link would: it has a history entry, whose address ends in `fragment`. */
  function goOnTo(draft: Draft, fragment = ''): Promise<void> {
    addEntry(draft, fragment);
    const shown = show(draft.snapshot, draft);
    saveSoon();
    return shown;
  }

  const startDraft = (snapshot: Snapshot, fragment: string) => goOnTo(blankDraft(snapshot, false), fragment);

  /** It becomes the latest draft. It is read again, as it may have changed since it was listed. */
  function openDraft(listed: Draft): Promise<void> {
    save(true);
    return goOnTo({ ...(readDraft(listed.id) ?? listed), typed: Date.now() });
  }

  function openFile(name: string, content: string): Promise<void> {
    // An embed has no drafts, so there the file is an edit, which Undo takes back.
    if (presentation.peek().compact) {
      fileName = name;
      return setText(withPlainLineEnds(content));
    }
    const draft = blankDraft(withProgram(state.snapshot.peek(), content), false);
    return goOnTo({ ...draft, name, edited: true, typed: Date.now() });
  }

  /** The visitor's work, but for the text on screen. */
  function earlierDrafts(): Draft[] {
    save(true);
    return workAmong(listDrafts()).filter(({ snapshot }) => snapshot.text !== text.peek());
  }

  return {
    ...autosave,
    listDrafts,
    earlierDrafts,
    removeDraft,
    writeDraft,
    show,
    startDraft,
    openDraft,
    openFile,
    fileName: () => fileName,
  };
}
