import type { Browser } from '../platform/browser.ts';
import type { Notice } from '../state/notice.ts';
import { lengthOf, withLength } from '../state/path.ts';
import type { Snapshot } from '../state/snapshot.ts';
import type { State } from '../state/state.ts';
import { withPlainLineEnds } from '../state/store.ts';
import { createAutosave } from './autosave.ts';
import { blankDraft, createStoredDrafts, type Draft } from './storage.ts';

/** More would keep the engine busy for too long. */
const mostSteps = 10_000_000;

export type Drafts = ReturnType<typeof createDrafts>;

/** Puts snapshots on screen, each with the draft that its changes are saved in. */
export function createDrafts(state: State, browser: Browser) {
  const { text, path, current, notice, load } = state;
  const stored = createStoredDrafts(browser);
  const { listDrafts, removeDraft, writeDraft } = stored;
  const autosave = createAutosave(state, browser, stored);
  const { addEntry, claimEntry, saveSoon, switchDraft } = autosave;

  /** Without a draft, changes are not saved. */
  async function show(snapshot: Snapshot, draft: Draft | undefined, said?: Notice): Promise<void> {
    const steps = lengthOf(snapshot.path);
    const start = {
      ...snapshot,
      text: withPlainLineEnds(snapshot.text),
      path: steps > mostSteps ? withLength(snapshot.path, mostSteps) : snapshot.path,
    };
    switchDraft(draft && { ...draft, snapshot: start });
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

  /** It becomes the latest draft. */
  function openDraft(earlier: Draft): Promise<void> {
    const draft = { ...earlier, saved: Date.now() + 1 };
    const shown = show(draft.snapshot, draft);
    writeDraft(draft);
    claimEntry(draft);
    return shown;
  }

  /** Goes on to another program, as a link would: it has a history entry, whose address ends in `fragment`. */
  function startDraft(snapshot: Snapshot, fragment: string): Promise<void> {
    const draft = blankDraft(snapshot, false);
    addEntry(draft, fragment);
    const shown = show(snapshot, draft);
    saveSoon();
    return shown;
  }

  return { ...autosave, listDrafts, removeDraft, show, openDraft, startDraft };
}
