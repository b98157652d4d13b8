/** The drafts in storage. Each has a key of its own, so that two tabs never write over each other. */

import { fromStored, toStored } from '../links/stored.ts';
import type { Browser } from '../platform/browser.ts';
import { isRecord } from '../platform/guards.ts';
import type { Snapshot } from '../state/snapshot.ts';

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** When its text was last changed, or chosen from the earlier drafts. Choosing a view saves it too, but is no work. */
  typed: number;
  /** Of the file that it was read from. */
  name?: string;
  /** Whether it began as somebody's link. */
  fromLink: boolean;
  /** False for an example that was only looked at. */
  edited: boolean;
  snapshot: Snapshot;
}

const prefix = 'trios.draft.v1.';

export const newId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

export const toRecord = ({ id: _, snapshot, ...rest }: Draft) => ({ ...rest, snapshot: toStored(snapshot) });

export function fromRecord(id: string, record: unknown): Draft | undefined {
  if (!isRecord(record) || typeof record.saved !== 'number') return undefined;
  const snapshot = fromStored(record.snapshot);
  const { saved } = record;
  const typed = typeof record.typed === 'number' ? record.typed : saved;
  const name = typeof record.name === 'string' ? record.name : undefined;
  const [fromLink, edited] = [record.fromLink === true, record.edited !== false];
  return snapshot && { id, saved, typed, name, fromLink, edited, snapshot };
}

export function blankDraft(start: Snapshot, fromLink: boolean): Draft {
  return { id: newId(), saved: 0, typed: 0, fromLink, edited: false, snapshot: start };
}

/** The drafts that hold something of the visitor's, the last typed first. */
export const workAmong = (drafts: Draft[]) =>
  drafts
    .filter(({ edited, snapshot }) => edited && snapshot.text.trim() !== '')
    .sort((a, b) => b.typed - a.typed);

/** The draft that the bare address opens. An example that was only looked at never comes before work. */
export function ownDraft(drafts: Draft[]): Draft | undefined {
  const work = workAmong(drafts);
  return work.find(({ fromLink }) => !fromLink) ?? work[0] ?? drafts[0];
}

export type StoredDrafts = ReturnType<typeof createStoredDrafts>;

export function createStoredDrafts({ storage }: Browser) {
  /** The drafts that storage would not take. They last as long as the page. */
  const unstored = new Map<string, Draft>();

  const readDraft = (id: string) => unstored.get(id) ?? fromRecord(id, storage.read(prefix + id));
  const isUnstored = (id: string) => unstored.has(id);

  /** Whether storage took it. */
  function writeDraft(draft: Draft): boolean {
    const kept = storage.write(prefix + draft.id, toRecord(draft));
    if (kept) unstored.delete(draft.id);
    else unstored.set(draft.id, draft);
    return kept;
  }

  function removeDraft(id: string): void {
    unstored.delete(id);
    storage.remove(prefix + id);
  }

  /** The last saved first. */
  function listDrafts(): Draft[] {
    const keys = storage.keys().filter((key) => key.startsWith(prefix));
    const ids = new Set([...unstored.keys(), ...keys.map((key) => key.slice(prefix.length))]);
    return [...ids].flatMap((id) => readDraft(id) ?? []).sort((a, b) => b.saved - a.saved);
  }

  /** Drops the examples that were left behind unedited. Only the visitor deletes work. */
  function pruneDrafts(): void {
    const [, ...left] = listDrafts().filter(({ edited }) => !edited);
    for (const { id } of left) removeDraft(id);
  }

  return { readDraft, isUnstored, writeDraft, removeDraft, listDrafts, pruneDrafts };
}
