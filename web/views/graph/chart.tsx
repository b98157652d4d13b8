/** The rows and lifelines of a sequence chart, and how one side of it is drawn. */
import { useMemo } from 'preact/hooks';
import type { Graph, RunState, Step } from '../../engine/protocol.ts';
import { letter, point, pointAway, sides, unit } from '../../state/page.ts';
import { plainText, symbol } from '../../ui/notation.ts';
import { classes } from '../../ui/words.ts';
import { captionOf, ownCaptionOf, type Reading } from '../run/reading.ts';
import { kindOf } from '../run/StepName.tsx';
import { type Steps, useSteps } from '../run/useSteps.ts';
import { SvgTokens } from '../svg/SvgTokens.tsx';
import { typeset } from '../svg/typeset.ts';
import { em, smallEm } from './drawing.ts';
import { arranged, type Lane, type Lanes, lanesOfPieces, lanesOfSource } from './lanes.ts';

const mostSteps = 200;
const rowHeight = 31;
const headHeight = 32;
export const numbersWidth = 34;
export const [narrowestLane, widestLane] = [72, 200];

interface RowProps {
  number: number;
  step: Step;
  reading: Reading;
  xs: number[];
  y: number;
  /** The distance between lifelines, and the chart's right edge. */
  room: number;
  edge: number;
}

const labelOf = ({ rule, action }: Reading) =>
  ['', 'Pass', 'Sel'].includes(rule) ? action : [symbol(`${rule} `), ...action];

const readingIn = ({ side }: Half, step: Step) => (side === 'source' ? captionOf : ownCaptionOf)(step);

function Row({ number, step, reading, xs, y, room, edge }: RowProps) {
  const [from = 0, to = from] = xs;
  const { rule, action } = reading;
  const direction = Math.sign(to - from);
  const label = typeset(labelOf(reading), Math.max(Math.abs(to - from), 1.9 * room) / em);
  const place = step.places[0];
  const beside = from + 12 + label.width * em < edge ? from + 12 : from - 12 - label.width * em;
  const x = direction ? (from + to - label.width * em) / 2 : beside;
  const baseline = direction ? y - 7 : y + 2;
  return (
    <g
      class={classes('message', kindOf(step))}
      onPointerEnter={() => point(place && { ...place, pieces: step.pieces })}
      onPointerLeave={pointAway}
    >
      <title>{`${number}: ${rule} ${plainText(action)}`}</title>
      <text class="number" x={numbersWidth - 4} y={y} font-size={smallEm}>
        {number}
      </text>
      <rect class="backing" x={x - 3} y={baseline - 14} width={label.width * em + 6} height={19} />
      <SvgTokens set={label} x={x} y={baseline} em={em} />
      {direction !== 0 && <path d={`M${from} ${y}H${to - 6 * direction}`} />}
      {direction !== 0 && <path class="head" d={`M${to} ${y}l${-9 * direction} -4v8z`} />}
      {direction === 0 && step.mimics && <path class="head" d={`M${from} ${y - 9}l6 6-6 6-6-6z`} />}
      {direction === 0 && !step.mimics && <circle cx={from} cy={y - 3} r={4} />}
    </g>
  );
}

function Heads({ lanes, pitch }: { lanes: Lane[]; pitch: number }) {
  return (
    <>
      {lanes.map(({ key, name }, i) => (
        <SvgTokens
          key={key}
          set={typeset(name, pitch / smallEm - 0.5)}
          x={numbersWidth + pitch * (i + 0.5)}
          y={21}
          em={smallEm}
          centred
        />
      ))}
    </>
  );
}

interface Numbered {
  number: number;
  step: Step;
}

/** One side's half of the chart. */
interface Half {
  side: 'source' | 'target';
  lanesOf: Lanes;
  lanes: Lane[];
}

const titles = { source: 'the source', target: 'the decomposition' };

export const widthOf = ({ lanes }: Half, pitch: number) => numbersWidth + pitch * (lanes.length + 0.5);
export const xsOf = ({ lanes, lanesOf }: Half, pitch: number, step: Step) =>
  lanesOf(step).map((lane) => numbersWidth + pitch * (lanes.findIndex(({ key }) => key === lane.key) + 0.5));

interface PanelProps {
  half: Half;
  rows: Numbered[];
  pitch: number;
  height: number;
  scale: number;
}

export function Panel({ half, rows, pitch, height, scale }: PanelProps) {
  const { side, lanes } = half;
  const width = widthOf(half, pitch);
  const frame = (tall: number) => ({
    viewBox: `0 0 ${width} ${tall}`,
    width: width * scale,
    height: tall * scale,
  });
  const drawn = rows
    .map((row, i) => ({ ...row, i, xs: xsOf(half, pitch, row.step) }))
    .filter(({ xs }) => xs.length > 0);
  return (
    <div class={`half ${side}`}>
      <div class="heads" data-chrome>
        <svg aria-hidden="true" {...frame(headHeight)}>
          <Heads lanes={lanes} pitch={pitch} />
        </svg>
      </div>
      <svg
        role="img"
        aria-label={`${drawn.length} steps between ${lanes.length} threads of ${titles[side]}`}
        {...frame(height)}
      >
        <g>
          <Heads lanes={lanes} pitch={pitch} />
          {lanes.map(({ key }, i) => (
            <path
              key={key}
              class="lifeline"
              d={`M${numbersWidth + pitch * (i + 0.5)} ${headHeight - 2}V${height}`}
            />
          ))}
          {drawn.map(({ i, ...row }) => (
            <Row
              key={row.number}
              {...row}
              reading={readingIn(half, row.step)}
              y={headHeight + rowHeight * (i + 0.9)}
              room={pitch}
              edge={width}
            />
          ))}
        </g>
      </svg>
    </div>
  );
}

export interface Chart {
  halves: Half[];
  rows: Numbered[];
}

/** The steps to come are not drawn, but their lifelines are, so that the chart holds still as it fills. */
export function chartOf(
  { first, steps }: Omit<Steps, 'state'>,
  state: RunState,
  lanesOfTarget: Lanes,
): Chart {
  const all = steps
    .map((step, i) => ({ number: first + i + 1, step }))
    .filter(({ step }) => step.mimics || (unit.value === 'step' && sides.value !== 'source'));
  const halves = (['source', 'target'] as const)
    .filter((side) => sides.value === 'both' || sides.value === side)
    .map((side): Half => {
      const lanesOf = side === 'source' ? lanesOfSource : lanesOfTarget;
      return { side, lanesOf, lanes: arranged(all.flatMap(({ step }) => lanesOf(step))) };
    });
  const past = all.filter(
    ({ number, step }) =>
      number <= state.target.steps && halves.some(({ lanesOf }) => lanesOf(step).length > 0),
  );
  // Alone, the source counts its own steps.
  const ownNumber = (i: number) => state.source.steps - past.length + i + 1;
  const rows = sides.value === 'source' ? past.map(({ step }, i) => ({ number: ownNumber(i), step })) : past;
  return { halves, rows };
}

export function useChart(graph: Graph, state: RunState): Chart {
  const position = state.target.steps;
  const recorded = useSteps(
    state,
    Math.max(0, position - mostSteps),
    Math.min(state.length, position + mostSteps),
  );
  const lanesOfTarget = useMemo(() => lanesOfPieces(graph, letter.value), [graph, letter.value]);
  return chartOf(recorded ?? { first: 0, steps: [] }, state, lanesOfTarget);
}

export const extentOf = ({ halves, rows }: Chart, pitch: number) => ({
  width: halves.reduce((sum, half) => sum + widthOf(half, pitch), 0),
  height: rowHeight * (rows.length + 0.6) + headHeight,
});

export const rowsIn = (height: number) => Math.floor((height - headHeight) / rowHeight - 0.59);

/** The distance between lifelines at which names and messages are written out, within reason. */
export function pitchOf({ halves, rows }: Chart): number {
  const needs = halves.flatMap((half) => [
    ...half.lanes.map(({ name }) => (typeset(name).width + 0.7) * smallEm),
    ...rows.flatMap(({ step }) => {
      const [from, to = from] = xsOf(half, 1, step);
      const width = typeset(labelOf(readingIn(half, step))).width * em;
      return from === undefined || to === undefined ? [] : (width + 24) / Math.max(1, Math.abs(to - from));
    }),
  ]);
  return Math.min(widestLane, Math.max(narrowestLane, ...needs));
}
