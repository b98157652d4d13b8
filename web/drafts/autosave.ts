/** Keeps the state on screen as a draft, and the draft's id in the history entry, where a reload finds it. */
import type { Browser } from '../platform/browser.ts';
import { onChange } from '../platform/signals.ts';
import { fields, type Snapshot, sameValue } from '../state/snapshot.ts';
import type { State } from '../state/state.ts';
import { type Draft, fromRecord, newId, type StoredDrafts, toRecord } from './storage.ts';

const storageDelayMs = 400;
/** Browsers ration `replaceState`. */
const historyDelayMs = 2000;

const isSame = (a: Snapshot, b: Snapshot) => fields.every((field) => sameValue(a[field], b[field]));

export function createAutosave(
  { snapshot, edited, notice }: State,
  browser: Browser,
  { readDraft, isUnstored, writeDraft, pruneDrafts }: StoredDrafts,
) {
  const { entry, handover } = browser;
  /** The draft on screen. With `saved` at 0 it has not been written yet. */
  let draft: Draft | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let storageWorks = true;

  /** The draft that this history entry showed before a reload, or before the visitor went elsewhere. */
  function draftOfEntry(): Draft | undefined {
    // A reload can overtake `replaceState`, and then arrives with the address and state from before the edit.
    const handed = handover.take();
    if (handed) return readDraft(handed);
    const { draft: id, record, fragment = '' } = entry.read();
    if (typeof id !== 'string' || browser.fragment() !== fragment) return undefined;
    const [stored, recorded] = [readDraft(id), fromRecord(id, record)];
    // Back can overtake the writing of the entry, whose record is then the older.
    return stored?.edited && stored.saved > (recorded?.saved ?? 0) ? stored : (recorded ?? stored);
  }

  function warnUnsaved(): void {
    notice.value = {
      tone: 'note',
      text: 'This browser is not storing your draft. It outlives a reload, but not this tab: save it or share a link.',
    };
  }

  /** With `inEntry`, the history entry is still the one that the draft belongs to. */
  function save(inEntry: boolean): void {
    if (timer === undefined || !draft) return;
    clearTimeout(timer);
    timer = undefined;
    if (draft.edited || !draft.fromLink) draft = store(draft);
    if (inEntry) claimEntry(draft);
  }

  /** Gives the draft as it has been stored. */
  function store(changed: Draft): Draft {
    const stored = readDraft(changed.id);
    const takenByOtherTab = stored !== undefined && stored.saved > changed.saved;
    const next = {
      ...changed,
      id: takenByOtherTab ? newId() : changed.id,
      saved: Math.max(Date.now(), changed.saved + 1),
    };
    const kept = writeDraft(next);
    if (!stored || takenByOtherTab) pruneDrafts();
    if (next.edited) {
      if (storageWorks && !kept) warnUnsaved();
      storageWorks = kept;
    }
    return next;
  }

  /** Says that the address names this draft's text. It goes on doing so until the text is edited. */
  const nameEntry = ({ id }: Draft) =>
    entry.write({ draft: id, record: undefined, fragment: browser.fragment() });

  const isNamed = ({ id, edited }: Draft) => !edited && entry.read().draft === id;

  /** Makes a reload open this draft. The address loses a fragment that no longer names the text on screen. */
  function claimEntry(claimant: Draft): void {
    const now = entry.read();
    const fragment = isNamed(claimant) ? browser.fragment() : '';
    // Storage keeps no text that has only been looked at, but for the latest.
    const record = isUnstored(claimant.id) || !claimant.edited ? toRecord(claimant) : undefined;
    if (now.draft !== claimant.id || now.record || record || fragment !== browser.fragment())
      entry.write({ draft: claimant.id, record, fragment }, browser.bareAddress() + fragment);
  }

  /** Starts a history entry for this draft. Back then leads to what is on screen now. */
  function addEntry(next: Draft, fragment: string): void {
    save(false);
    if (draft && !isDamagedLink(draft)) claimEntry(draft);
    entry.add(browser.bareAddress() + fragment);
    nameEntry(next);
  }

  /** Its address should go on saying what is wrong with it. */
  const isDamagedLink = (shown: Draft) => shown.fromLink && !shown.edited && !isNamed(shown);

  function saveSoon(): void {
    timer ??= setTimeout(() => save(true), storageWorks ? storageDelayMs : historyDelayMs);
  }

  /** Call this just before loading another program: `next` is its draft, or nothing if it is not to be kept. */
  function switchDraft(next: Draft | undefined): void {
    save(false);
    draft = next;
  }

  function follow(): void {
    if (!draft) return;
    const now = snapshot.peek();
    if (isSame(now, draft.snapshot)) return;
    const retyped = edited.peek() && now.text !== draft.snapshot.text;
    draft = { ...draft, snapshot: now, ...(retyped && { edited: true, typed: Date.now() }) };
    if (isDamagedLink(draft)) return;
    // At once, since a page that is being unloaded can no longer change its address.
    if (entry.read().draft !== draft.id || (draft.edited && browser.fragment() !== '')) claimEntry(draft);
    saveSoon();
  }

  function startAutosave(): void {
    onChange([snapshot, edited], follow);
    for (const event of ['beforeunload', 'pagehide', 'visibilitychange']) browser.on(event, () => save(true));
    browser.on('pagehide', ({ persisted }) => {
      if (!persisted && draft?.saved && !isUnstored(draft.id) && entry.read().draft === draft.id)
        handover.leave(draft.id);
    });
  }

  return { save, draftOfEntry, nameEntry, claimEntry, addEntry, switchDraft, saveSoon, startAutosave };
}
