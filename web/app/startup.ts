/** Decides what the page shows: the draft of this history entry, or else the link, or else the visitor's draft. */
import type { Drafts } from '../drafts/drafts.ts';
import { blankDraft, ownDraft, workAmong } from '../drafts/storage.ts';
import { type Link, readFragment } from '../links/fragment.ts';
import { aboutIgnored, type Examples, presentationOf, snapshotOf, withOptions } from '../links/meaning.ts';
import { linkDefaults } from '../links/stored.ts';
import type { Browser } from '../platform/browser.ts';
import type { Notice } from '../state/notice.ts';
import { defaults } from '../state/snapshot.ts';
import type { State } from '../state/state.ts';

interface Parts {
  state: State;
  browser: Browser;
  drafts: Drafts;
  examples: Examples;
  connectToHost(opened: Promise<void>): Promise<void>;
  scrollToViews(): void;
}

/** The store and the presentation are set when this returns; the promise waits for the result. */
export function openAddress({
  state,
  browser,
  drafts,
  examples,
  connectToHost,
  scrollToViews,
}: Parts): Promise<void> {
  const { show, openDraft, listDrafts } = drafts;

  async function openLink(link: Link): Promise<void> {
    const { embed, theme = defaults.theme } = link.options;
    const found = snapshotOf(link, examples);
    const snapshot = typeof found === 'string' ? { ...defaults, theme } : withOptions(found, link.options);
    const draft = embed ? undefined : blankDraft(snapshot, link.subject.kind !== 'none');
    if (typeof found === 'string') {
      const [own] = embed ? [] : workAmong(listDrafts());
      const action = own && { label: 'Open my draft', run: () => openDraft(own) };
      return show(snapshot, draft, { tone: 'error', text: found, action });
    }
    if (draft?.fromLink) drafts.nameEntry(draft);
    await show(snapshot, draft, aboutIgnored(link));
    // On a phone the views lie below the editor. A frame must not scroll its host.
    if (snapshot.tab !== linkDefaults.tab && !browser.framed) scrollToViews();
  }

  function openOwnDraft(link: Link): Promise<void> {
    const all = listDrafts();
    const own = ownDraft(all);
    if (!own) return openLink(link);
    const [newest = own] = workAmong(all);
    const later: Notice = {
      tone: 'note',
      text: 'This is your own draft. Your later changes to a program from a link are kept too.',
      action: { label: 'Open them', run: () => openDraft(newest) },
    };
    return show(withOptions(own.snapshot, link.options), own, newest === own ? aboutIgnored(link) : later);
  }

  drafts.switchDraft(undefined);
  const link = readFragment(browser.fragment());
  state.presentation.value = presentationOf(link.options, browser.framed);
  // An embed neither reads nor writes drafts: its host can see all that it shows.
  if (link.options.embed) return connectToHost(openLink(link));
  const resumed = drafts.draftOfEntry();
  if (resumed) {
    drafts.claimEntry(resumed);
    return show(resumed.snapshot, resumed);
  }
  return link.subject.kind === 'none' ? openOwnDraft(link) : openLink(link);
}
