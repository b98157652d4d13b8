/** What a step sends, on its way from the sender to the receiver. */
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Step, Token, View } from '../../engine/protocol.ts';
import { ask, position } from '../../state/page.ts';
import { mayMove } from '../../ui/motion.ts';
import { Unbroken } from '../../ui/Tokens.tsx';
import type { Fetched } from './useRows.ts';
import './flight.css';

/** A longer jump is no step, however much bookkeeping is skipped. */
const longestStep = 60;

interface Point {
  x: number;
  y: number;
}

/** Where the next action on a line stands in the window. */
interface Spot extends Point {
  line: number;
  piece: number;
}

function spotsIn(scroller: HTMLElement): Spot[] {
  return [...scroller.querySelectorAll<HTMLElement>('[data-line]')].map((action) => {
    const box = action.getBoundingClientRect();
    return {
      line: Number(action.dataset.line),
      piece: Number(action.dataset.piece),
      x: box.left + Math.min(box.width / 2, 2 * box.height),
      y: box.top + box.height / 2,
    };
  });
}

/** What a step sends on one side, and between which two points. The outside is under the term. */
function routeOf(step: Step, view: View, spots: Spot[]) {
  const ofSource = view === 'run-source';
  const lines = ofSource ? (step.sourceLines ?? []) : step.lines;
  // After skipped bookkeeping a thread may be on a new line, beside its piece.
  const [first, second] = lines.map(
    (line, i) =>
      spots.find((spot) => spot.line === line) ?? spots.find(({ piece }) => piece === step.pieces[i]),
  );
  const outside = first && step.outside && { x: first.x, y: Number.POSITIVE_INFINITY };
  const [from, to] = step.outside === 'in' ? [outside, first] : [first, outside ?? second];
  const value = (ofSource ? step.source : step)?.value;
  return from && to && value && { from, to, value };
}

const within = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

interface Props {
  view: View;
  scroller: RefObject<HTMLElement>;
  fetched: Fetched | undefined;
}

/** It measures the term while rendering, when the rows of the state that is left are still there. */
export function Flight({ view, scroller, fetched }: Props) {
  const origin = useRef<HTMLDivElement>(null);
  const last = useRef<Fetched>();
  const [flight, setFlight] = useState<{ steps: number; value: Token[]; style: Record<string, string> }>();
  const spots = useMemo(() => {
    const before = last.current?.run === fetched?.run ? last.current?.side : undefined;
    const taken = before && fetched?.side ? fetched.side.steps - before.steps : 0;
    const shown = taken > 0 && taken <= longestStep && mayMove();
    return shown && scroller.current ? spotsIn(scroller.current) : undefined;
  }, [fetched]);

  useLayoutEffect(() => {
    const side = fetched?.side;
    if (last.current?.side !== side) setFlight(undefined);
    last.current = fetched;
    if (!spots || !side) return;
    // By then the rows have been steadied. Any later scrolling takes the points with it.
    let scrolled = 0;
    queueMicrotask(() => (scrolled = scroller.current?.scrollTop ?? 0));
    void ask('timeline', { first: Math.max(0, position.peek() - 1), count: 1 }).then(([step] = []) => {
      const [corner, term] = [origin, scroller].map(({ current }) => current?.getBoundingClientRect());
      const route = step && term && last.current?.side === side && routeOf(step, view, spots);
      if (!route || !corner) return;
      const shift = scrolled - (scroller.current?.scrollTop ?? 0);
      const at = ({ x, y }: Point) =>
        `${within(x, term.left, term.right) - corner.left}px ${within(y + shift, term.top, term.bottom) - corner.top}px`;
      setFlight({
        steps: side.steps,
        value: route.value,
        style: { '--from': at(route.from), '--to': at(route.to) },
      });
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
