import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { slide } from '../../ui/motion.ts';
import type { Fetched } from './useRows.ts';

/** From one state of a run to the next, the top row on screen stays there, and any row that must give way slides. */
export function useSteadyRows(scroller: RefObject<HTMLElement>, fetched: Fetched | undefined, rowPx: number) {
  const last = useRef<Fetched>();
  // Before the rows change, since a shorter term cuts the scroll position.
  const scrolled = useMemo(
    () => (last.current?.kept && last.current.run === fetched?.run ? scroller.current?.scrollTop : undefined),
    [fetched],
  );

  useLayoutEffect(() => {
    const [element, before, now] = [scroller.current, last.current, fetched?.kept?.spacing];
    last.current = fetched;
    if (!element || !before?.kept || !now || scrolled === undefined || before.side === fetched?.side) return;
    const { keys, at } = before.kept.spacing;
    const stayed = keys.flatMap((key, i) => {
      const [from, to] = [at[i] ?? 0, now.at[now.keys.indexOf(key)]];
      return to === undefined ? [] : { key, topPx: from * rowPx, byPx: (to - from) * rowPx };
    });
    const anchor = scrolled > 0 ? stayed.find(({ topPx }) => topPx >= scrolled) : undefined;
    if (anchor) element.scrollTop = scrolled + anchor.byPx;
    const scrolledBy = element.scrollTop - scrolled;
    for (const { key, byPx } of stayed) {
      if (byPx !== scrolledBy)
        slide(element.querySelector(`[data-key="${CSS.escape(key)}"]`), scrolledBy - byPx);
    }
  }, [fetched]);
}
