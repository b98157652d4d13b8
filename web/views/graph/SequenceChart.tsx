import { useLayoutEffect, useRef } from 'preact/hooks';
import type { RunState } from '../../engine/protocol.ts';
import { sides } from '../../state/page.ts';
import { useSize } from '../../ui/useSize.ts';
import { classes } from '../../ui/words.ts';
import { extentOf, narrowestLane, Panel, useChart, widestLane, widthOf, xsOf } from './chart.tsx';

/** Who sent what to whom so far, in the source, in the decomposition, or in both with their steps level. */
export function SequenceChart({ state }: { state: RunState }) {
  const scroller = useRef<HTMLElement>(null);
  const size = useSize(scroller);
  const { halves, rows } = useChart(state);

  const scale = size.em / 18 || 1;
  const room = halves.reduce((left, half) => left - half.numbersWidth - 2, size.width / scale);
  const columns = halves.reduce((sum, { lanes }) => sum + lanes.length + 0.5, 0);
  const pitch = Math.min(widestLane, Math.max(narrowestLane, room / columns));
  const height = Math.max(extentOf({ halves, rows }, pitch).height, size.height / scale - 1);
  const latest = rows.at(-1);
  useLayoutEffect(() => {
    const [last, before] = [halves.at(-1), halves.at(-2)];
    const xs = last && latest ? xsOf(last, pitch, latest) : [];
    // The source's half stays in sight, so the middle of the rest is further right.
    const middle = ((Math.min(...xs) + Math.max(...xs)) / 2 || 0) + (before ? widthOf(before, pitch) / 2 : 0);
    scroller.current?.scrollTo({ top: height * scale, left: middle * scale - size.width / 2 });
  }, [latest?.number, size.height, sides.value]);
  const pinned = halves.length > 1 && halves[0] && widthOf(halves[0], pitch) * scale < size.width / 2;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={scroller} class="chart" aria-label="Sequence chart" data-testid="chart" tabIndex={0}>
      <div class={classes('halves', pinned && 'pinned')} data-export>
        {halves.map((half) => (
          <Panel key={half.side} {...{ half, rows, pitch, height, scale }} />
        ))}
      </div>
      {rows.length === 0 && <p class="placeholder">Step forward, and each message is drawn here.</p>}
    </section>
  );
}
