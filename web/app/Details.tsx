import { useLayoutEffect, useRef } from 'preact/hooks';
import { Problems } from '../editor/Problems.tsx';
import { feedback, tab } from '../state/page.ts';
import { tabTable } from '../state/tabs.ts';
import { lazy } from '../ui/lazy.tsx';
import { Types } from '../views/Types.tsx';

const Sessions = lazy(async () => (await import('../views/run/Sessions.tsx')).Sessions);

/** The pane below the editor. What asks for a change stands first and is scrolled to; other hints come last. */
export function Details() {
  const pane = useRef<HTMLElement>(null);
  const urgent = feedback.value.diagnostics.find((found) => found.severity === 'error' || found.warns);
  const hintsFirst = urgent?.severity === 'hint';
  useLayoutEffect(() => {
    if (urgent) pane.current?.scrollTo({ top: 0 });
  }, [urgent?.message]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={pane} class="details" aria-label="Types and messages" tabIndex={0}>
      <Problems severity="error" />
      {hintsFirst && <Problems severity="hint" />}
      {tabTable[tab.value].steps && <Sessions />}
      <Types />
      {!hintsFirst && <Problems severity="hint" />}
    </section>
  );
}
