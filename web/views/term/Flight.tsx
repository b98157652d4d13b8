/** What a step sends, on its way from the sender to the receiver. */
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Side, Step, Token, View } from '../../engine/protocol.ts';
import { ask } from '../../state/page.ts';
import { mayMove } from '../../ui/motion.ts';
import { Unbroken } from '../../ui/Tokens.tsx';
import type { Fetched } from './useRows.ts';
import './flight.css';

/** A longer jump is no step, however much bookkeeping is skipped. */
const longestStep = 60;

/** Where a thread's next action stands in the window. */
interface Spot {
  thread: number;
  piece: number;
  x: number;
  y: number;
}

function spotsIn(scroller: HTMLElement): Spot[] {
  const { top, bottom, left, right } = scroller.getBoundingClientRect();
  const within = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));
  return [...scroller.querySelectorAll<HTMLElement>('[data-thread]')].map((action) => {
    const box = action.getBoundingClientRect();
    return {
      thread: Number(action.dataset.thread),
      piece: Number(action.dataset.piece),
      x: within(box.left + Math.min(box.width / 2, 2 * box.height), left, right),
      y: within(box.top + box.height / 2, top, bottom),
    };
  });
}

/** The last step between two states. On the source's side it is the enabled one whose threads have gone. */
async function stepBetween(view: View, before: Side, { side, rows }: Fetched): Promise<Step | undefined> {
  if (!side) return undefined;
  if (view === 'run-target') return (await ask('timeline', { first: side.steps - 1, count: 1 }))?.[0];
  if (side.steps > before.steps + 1) return undefined;
  const live = new Set(rows.flatMap(({ tokens }) => tokens.map(({ thread }) => thread)));
  const gone = before.enabled.filter(({ threads }) => !live.has(threads[0]));
  return gone.find(({ threads }) => !live.has(threads[1])) ?? gone[0];
}

interface Props {
  view: View;
  scroller: RefObject<HTMLElement>;
  fetched: Fetched | undefined;
}

/** It must stand before the term, so that it sees the rows of the state that is left. */
export function Flight({ view, scroller, fetched }: Props) {
  const origin = useRef<HTMLDivElement>(null);
  const last = useRef<Fetched>();
  const [flight, setFlight] = useState<{ steps: number; value: Token[]; style: Record<string, string> }>();
  const left = useMemo(() => {
    const before = last.current?.run === fetched?.run ? last.current?.side : undefined;
    const taken = before && fetched?.side ? fetched.side.steps - before.steps : 0;
    const shown = before && taken > 0 && taken <= longestStep && mayMove();
    return shown && scroller.current ? { before, spots: spotsIn(scroller.current) } : undefined;
  }, [fetched]);

  useLayoutEffect(() => {
    const side = fetched?.side;
    if (last.current?.side !== side) setFlight(undefined);
    last.current = fetched;
    if (!left || !fetched || !side) return;
    void stepBetween(view, left.before, fetched).then((step) => {
      // After skipped bookkeeping the threads are others, but they stand where their pieces stood.
      const spotOf = (party: number) =>
        left.spots.find(({ thread }) => thread === step?.threads[party]) ??
        left.spots.find(({ piece }) => piece === step?.pieces[party]);
      const [from, to, corner] = [spotOf(0), spotOf(1), origin.current?.getBoundingClientRect()];
      if (!step || !from || !to || !corner || last.current?.side !== side) return;
      const at = ({ x, y }: Spot) => `${x - corner.left}px ${y - corner.top}px`;
      setFlight({ steps: side.steps, value: step.value, style: { '--from': at(from), '--to': at(to) } });
    });
  }, [fetched]);

  return (
    <div ref={origin} class="flights" aria-hidden="true" data-chrome>
      {flight && (
        <span
          key={flight.steps}
          class="flight math"
          data-testid="flight"
          style={flight.style}
          onAnimationEnd={() => setFlight(undefined)}
        >
          <Unbroken tokens={flight.value} />
        </span>
      )}
    </div>
  );
}
