import { useLayoutEffect, useRef } from 'preact/hooks';
import { classes, figure } from '../../app/words.ts';
import type { Graph, GraphPiece, RunState, Step } from '../../engine/protocol.ts';
import { point, pointAway } from '../../state/pointer.ts';
import { unit } from '../../state/run.ts';
import { plainText, propagator, symbol } from '../notation.ts';
import { actionOf, kindOf } from '../run/StepName.tsx';
import { useSteps } from '../run/useSteps.ts';
import { SvgTokens } from '../svg/SvgTokens.tsx';
import { typeset } from '../svg/typeset.ts';
import { useSize } from '../useSize.ts';
import { em, smallEm } from './drawing.ts';

const mostSteps = 200;
const rowHeight = 31;
const headHeight = 36;
const numbersWidth = 40;
const [narrowestLane, widestLane] = [74, 200];
/** The lifeline of what no piece does: the start, and the servers of loops. */
const outside = -1;

interface Message {
  number: number;
  step: Step;
  lanes: number[];
}

function Row({
  number,
  step,
  xs,
  y,
  room,
}: {
  number: number;
  step: Step;
  xs: number[];
  y: number;
  room: number;
}) {
  const [from = 0, to = from] = xs;
  const tokens = step.channel.length > 0 ? actionOf(step) : [symbol(`${step.rule} `), ...step.value];
  const direction = Math.sign(to - from);
  const label = typeset(tokens, Math.max(Math.abs(to - from), room) / em);
  const place = step.places[0];
  const x = direction ? (from + to - label.width * em) / 2 : from + 12;
  const baseline = direction ? y - 7 : y + 2;
  return (
    <g
      class={classes('message', kindOf(step))}
      onPointerEnter={() => point(place && { ...place, pieces: step.pieces })}
      onPointerLeave={pointAway}
    >
      <title>{`${number}: ${step.rule} ${plainText(actionOf(step))}`}</title>
      <text class="number" x={numbersWidth - 10} y={y} font-size={smallEm}>
        {number}
      </text>
      <rect class="backing" x={x - 3} y={baseline - 14} width={label.width * em + 6} height={19} />
      <SvgTokens set={label} x={x} y={baseline} em={em} />
      {direction !== 0 && <path d={`M${from} ${y}H${to - 6 * direction}`} />}
      <path
        class="head"
        d={direction ? `M${to} ${y}l${-9 * direction} -4v8z` : `M${from} ${y - 9}l6 6-6 6-6-6z`}
      />
    </g>
  );
}

function LaneHead({ first, x, room }: { first: GraphPiece | undefined; x: number; room: number }) {
  const name = first ? [propagator(first.index), symbol(': '), ...first.label] : [symbol('start')];
  return <SvgTokens set={typeset(name, room / smallEm - 1)} x={x} y={22} em={smallEm} centred />;
}

/** Who sent what to whom so far. A lifeline is a sequential thread, named after its first piece. */
export function SequenceChart({ graph, state }: { graph: Graph; state: RunState }) {
  const scroller = useRef<HTMLElement>(null);
  const size = useSize(scroller);
  const position = state.target.steps;
  const { first = 0, steps = [] } = useSteps(state, Math.max(0, position - mostSteps), position) ?? {};
  const pieces = new Map(graph.pieces.map((piece) => [piece.piece, piece]));
  const messages: Message[] = steps
    .map((step, i) => ({
      number: first + i + 1,
      step,
      lanes: step.threads.map((_, side) => pieces.get(step.pieces[side] ?? outside)?.lane ?? outside),
    }))
    .filter(({ step }) => step.mimics || unit.value === 'step');
  const order = (lane: number) => graph.pieces.findIndex(({ piece }) => piece === lane);
  const lanes = [...new Set(messages.flatMap((message) => message.lanes))].sort(
    (a, b) => order(a) - order(b),
  );

  const scale = size.em / 18;
  const room = size.width / scale - numbersWidth - 2;
  const pitch = Math.min(widestLane, Math.max(narrowestLane, room / (lanes.length + 0.5)));
  const xOf = (lane: number) => numbersWidth + pitch * (lanes.indexOf(lane) + 0.5);
  const [width, height] = [
    numbersWidth + pitch * (lanes.length + 0.5),
    rowHeight * (messages.length + 0.6) + headHeight,
  ];
  useLayoutEffect(() => void scroller.current?.scrollTo({ top: height * scale }), [first + steps.length]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={scroller} class="chart" aria-label="Sequence chart" data-testid="chart" tabIndex={0}>
      {first > 0 && <p class="note">From step {figure(first + 1)}.</p>}
      {messages.length === 0 ? (
        <p class="placeholder">Step forward, and each message is drawn here.</p>
      ) : (
        <svg
          role="img"
          aria-label={`${messages.length} steps between ${lanes.length} threads`}
          viewBox={`0 0 ${width} ${height}`}
          width={width * scale}
          data-export
        >
          <g>
            {lanes.map((lane) => (
              <g key={lane}>
                <LaneHead first={pieces.get(lane)} x={xOf(lane)} room={pitch} />
                <path class="lifeline" d={`M${xOf(lane)} ${headHeight - 4}V${height}`} />
              </g>
            ))}
            {messages.map((message, i) => (
              <Row
                key={message.number}
                {...message}
                xs={message.lanes.map(xOf)}
                y={headHeight + rowHeight * (i + 0.9)}
                room={pitch}
              />
            ))}
          </g>
        </svg>
      )}
    </section>
  );
}
