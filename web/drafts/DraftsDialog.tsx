import { useState } from 'preact/hooks';
import { text } from '../state/page.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { type Excerpt, excerptOf } from './excerpt.ts';
import { drafts } from './page.ts';
import type { Draft } from './storage.ts';
import '../styles/sharing.css';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface Entry {
  /** Two tabs can leave copies of one text, which are listed as one. The latest is first. */
  copies: [Draft, ...Draft[]];
  excerpt: Excerpt;
}

function listEntries(examples: string[]): Entry[] {
  const earlier = drafts.earlierDrafts();
  const texts = [...earlier.map(({ snapshot }) => snapshot.text), ...examples, text.peek()];
  const entries = new Map<string, Entry>();
  for (const draft of earlier) {
    const key = `${draft.name}\n${draft.snapshot.text}`;
    const known = entries.get(key);
    if (known) known.copies.push(draft);
    else entries.set(key, { copies: [draft], excerpt: excerptOf(draft.snapshot.text, texts) });
  }
  return [...entries.values()];
}

function Row({ copies, excerpt: { before, differing, after }, onOpen }: Entry & { onOpen(): void }) {
  const [deleted, setDeleted] = useState(false);
  const [draft] = copies;
  function toggle() {
    for (const copy of copies) deleted ? drafts.writeDraft(copy) : drafts.removeDraft(copy.id);
    setDeleted(!deleted);
  }
  function open() {
    void drafts.openDraft(draft);
    onOpen();
  }
  const about = [draft.name, when.format(draft.typed), draft.fromLink && 'begun from a link'];
  return (
    <li class={deleted ? 'deleted' : undefined}>
      <pre>
        {before}
        {differing !== undefined && <mark title="Where it differs">{differing}</mark>}
        {after}
      </pre>
      <div class="option-row">
        <span class="note" role="status">
          {deleted ? 'Deleted' : about.filter(Boolean).join(', ')}
        </span>
        <button type="button" class="button quiet" onClick={toggle}>
          {deleted ? 'Undo' : 'Delete'}
        </button>
        <button type="button" class="button" disabled={deleted} onClick={open}>
          Open
        </button>
      </div>
    </li>
  );
}

/** A draft that began as one of the `examples` is shown where it differs from it. */
export default function DraftsDialog({ examples, onClose }: { examples: string[]; onClose(): void }) {
  const [entries] = useState(() => listEntries(examples));
  return (
    <Dialog title="Earlier drafts" onClose={onClose}>
      <p class="note">
        {entries.length === 0 && 'There are none yet. '}
        When you open an example, a file or a link, what you had written is kept here, in this browser.
      </p>
      <ul class="drafts">
        {entries.map((entry) => (
          <Row key={entry.copies[0].id} {...entry} onOpen={onClose} />
        ))}
      </ul>
    </Dialog>
  );
}
