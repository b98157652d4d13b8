import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { mayMove } from '../../ui/motion.ts';
import type { Fetched } from './useRows.ts';

const slideMs = 220;

/** From one state of a run to the next, the top row on screen stays there, and any row that must give way slides. */
export function useSteadyRows(scroller: RefObject<HTMLElement>, fetched: Fetched | undefined, rowPx: number) {
  const last = useRef<Fetched>();
  // Before the rows change, since a shorter term cuts the scroll position.
  const scrolled = useMemo(
    () => (last.current?.kept && last.current.run === fetched?.run ? scroller.current?.scrollTop : undefined),
    [fetched],
  );

  useLayoutEffect(() => {
    const [element, before, now] = [scroller.current, last.current, fetched?.kept?.places];
    last.current = fetched;
    if (!element || !before?.kept || !now || scrolled === undefined || before.side === fetched?.side) return;
    const { keys, at } = before.kept.places;
    const stayed = keys.flatMap((key, i) => {
      const [from, to] = [at[i] ?? 0, now.at[now.keys.indexOf(key)]];
      return to === undefined ? [] : { key, topPx: from * rowPx, byPx: (to - from) * rowPx };
    });
    const anchor = scrolled > 0 ? stayed.find(({ topPx }) => topPx >= scrolled) : undefined;
    if (anchor) element.scrollTop = scrolled + anchor.byPx;
    if (!mayMove()) return;
    const scrolledBy = element.scrollTop - scrolled;
    for (const { key, byPx } of stayed) {
      if (Math.abs(byPx - scrolledBy) < 1) continue;
      element
        .querySelector(`[data-key="${CSS.escape(key)}"]`)
        ?.animate(
          { translate: [`0 ${scrolledBy - byPx}px`, '0 0'] },
          { duration: slideMs, easing: 'ease-out' },
        );
    }
  }, [fetched]);
}
