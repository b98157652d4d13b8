import { useLayoutEffect, useRef } from 'preact/hooks';
import { forms } from '../engine/protocol.ts';
import { tourStop } from '../state/layout.ts';
import { setTab, widened } from '../state/page.ts';
import type { Tab } from '../state/tabs.ts';
import { IconButton } from '../ui/Icon.tsx';
import { onKey } from '../ui/keys.ts';
import { Prose } from '../ui/Prose.tsx';
import { spelt } from '../ui/words.ts';
import './help.css';

const stops: { title: string; about: string; tab: Tab; text: string }[] = [
  {
    title: 'The process',
    about: '.editor',
    tab: 'decomposition',
    text: 'Everything follows this text as you type. Each small number is the index of the propagator that will wake that action.',
  },
  {
    title: 'Slices',
    about: '.details',
    tab: 'decomposition',
    text: 'A session with several actions is cut into one name for each. Their types are *minimal*: one action, then `end`.',
  },
  {
    title: 'Trios',
    about: '.views',
    tab: 'decomposition',
    text: 'The types no longer say what comes first, so the process must. A trio waits on `c_k`, acts, and wakes the next. Point at one to find its source, and choose it to see its rule.',
  },
  {
    title: 'The run',
    about: '.views',
    tab: 'run',
    text: 'Step either side and the other follows. On the timeline a diamond is a step of the source, and a ring is bookkeeping. If a name is free, you are its other end. Verify compares the two sides and looks for deadlocks.',
  },
  {
    title: 'The graph',
    about: '.views',
    tab: 'graph',
    text: 'Propagators form a tree, and slices are arcs between the trios that meet on them. Press play to watch control travel down.',
  },
  {
    title: `${spelt(forms.length).replace(/^./, (first) => first.toUpperCase())} forms`,
    about: '.header .switch',
    tab: 'compare',
    text: 'The same process can be cut even finer, or with its loops left as loops. Switch the form at the top, and every view follows. The Examples menu goes on from here.',
  },
];

function goTo(at: number) {
  tourStop.value = stops[at] ? at : undefined;
}

/** It leaves the page usable, and speaks of whatever program is on it. */
export function Tour({ at }: { at: number }) {
  const next = useRef<HTMLButtonElement>(null);
  const stop = stops[at];
  useLayoutEffect(() => {
    const opener = document.activeElement;
    return () => opener instanceof HTMLElement && opener.focus({ preventScroll: true });
  }, []);
  useLayoutEffect(() => {
    if (!stop) return;
    setTab(stop.tab);
    widened.value = false;
    const subject = document.querySelector(stop.about);
    subject?.setAttribute('data-toured', '');
    subject?.scrollIntoView({ block: 'nearest' });
    next.current?.focus();
    return () => subject?.removeAttribute('data-toured');
  }, [stop]);
  if (!stop) return null;
  const end = () => goTo(stops.length);
  return (
    <div
      class={stop.about === '.views' ? 'tour left' : 'tour'}
      role="dialog"
      aria-label="Tour"
      onKeyDown={(event) => onKey(event, { Escape: end })}
    >
      <IconButton icon="close" label="End the tour" onClick={end} />
      <p aria-live="polite">
        <strong>{stop.title}.</strong> <Prose text={stop.text} />
      </p>
      <div>
        <span class="note spring">
          {at + 1} of {stops.length}
        </span>
        <button type="button" class="button" disabled={at === 0} onClick={() => goTo(at - 1)}>
          Back
        </button>
        <button ref={next} type="button" class="button primary" onClick={() => goTo(at + 1)}>
          {at + 1 < stops.length ? 'Next' : 'Done'}
        </button>
      </div>
    </div>
  );
}
