/** The rows and lifelines of a sequence chart, and how one side of it is drawn. */
import type { ChartRow, Lane, Chart as Recorded, RunState, Step } from '../../engine/protocol.ts';
import { ask, point, pointAway, sides, unit } from '../../state/page.ts';
import { plainText, symbol } from '../../ui/notation.ts';
import { useRunQuery } from '../../ui/useQuery.ts';
import { classes } from '../../ui/words.ts';
import { captionOf, ownCaptionOf, type Reading } from '../run/reading.ts';
import { kindOf } from '../run/StepName.tsx';
import { SvgTokens } from '../svg/SvgTokens.tsx';
import { typeset } from '../svg/typeset.ts';
import { em, smallEm } from './drawing.ts';

const mostSteps = 200;
const rowHeight = 31;
const headHeight = 32;
const digitWidth = 7.5;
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
  numbersWidth: number;
}

const labelOf = ({ rule, action }: Reading) =>
  ['', 'Pass', 'Sel'].includes(rule) ? action : [symbol(`${rule} `), ...action];

const readingIn = ({ side }: Half, step: Step) => (side === 'source' ? captionOf : ownCaptionOf)(step);

function Row({ number, step, reading, xs, y, room, edge, numbersWidth }: RowProps) {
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

function Heads({ half: { lanes, numbersWidth }, pitch }: { half: Half; pitch: number }) {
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

/** One side's half of the chart. */
interface Half {
  side: 'source' | 'target';
  lanes: Lane[];
  /** The margin that holds the numbers of the rows. */
  numbersWidth: number;
}

const titles = { source: 'the source', target: 'the decomposition' };

export const widthOf = ({ lanes, numbersWidth }: Half, pitch: number) =>
  numbersWidth + pitch * (lanes.length + 0.5);
export const xsOf = ({ lanes, side, numbersWidth }: Half, pitch: number, row: ChartRow) =>
  row[side].map((lane) => numbersWidth + pitch * (lanes.findIndex(({ key }) => key === lane) + 0.5));

interface PanelProps {
  half: Half;
  rows: ChartRow[];
  pitch: number;
  height: number;
  scale: number;
}

export function Panel({ half, rows, pitch, height, scale }: PanelProps) {
  const { side, lanes, numbersWidth } = half;
  const width = widthOf(half, pitch);
  const frame = (tall: number) => ({
    viewBox: `0 0 ${width} ${tall}`,
    width: width * scale,
    height: tall * scale,
  });
  const drawn = rows
    .map((row, i) => ({ ...row, i, xs: xsOf(half, pitch, row) }))
    .filter(({ xs }) => xs.length > 0);
  return (
    <div class={`half ${side}`}>
      <div class="heads" data-chrome>
        <svg aria-hidden="true" {...frame(headHeight)}>
          <Heads half={half} pitch={pitch} />
        </svg>
      </div>
      <svg
        role="img"
        aria-label={`${drawn.length} steps between ${lanes.length} threads of ${titles[side]}`}
        {...frame(height)}
      >
        <g>
          <Heads half={half} pitch={pitch} />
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
              numbersWidth={numbersWidth}
            />
          ))}
        </g>
      </svg>
    </div>
  );
}

export interface Chart {
  halves: Half[];
  rows: ChartRow[];
}

const showsBookkeeping = () => unit.value === 'step' && sides.value !== 'source';

export const askChart = (first: number, last: number) =>
  ask('chart', { first, count: last - first, bookkeeping: showsBookkeeping() });

/** The steps to come are not drawn, but their lifelines are, so that the chart holds still as it fills. */
export function chartOf(recorded: Recorded | undefined, state: RunState): Chart {
  const numbersWidth = 4 + digitWidth * Math.max(4, String(state.target.steps).length);
  const halves = (['source', 'target'] as const)
    .filter((side) => sides.value === 'both' || sides.value === side)
    .map((side) => ({ side, numbersWidth, lanes: recorded?.[side] ?? [] }));
  const past = (recorded?.rows ?? []).filter(
    (row) => row.number <= state.target.steps && halves.some(({ side }) => row[side].length > 0),
  );
  // Alone, the source counts its own steps.
  const ownNumber = (i: number) => state.source.steps - past.length + i + 1;
  const rows = sides.value === 'source' ? past.map((row, i) => ({ ...row, number: ownNumber(i) })) : past;
  return { halves, rows };
}

export function useChart(state: RunState): Chart {
  const position = state.target.steps;
  const recorded = useRunQuery(
    () => askChart(Math.max(0, position - mostSteps), position + mostSteps),
    [state, showsBookkeeping()],
  );
  return chartOf(recorded, state);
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
    ...rows.flatMap((row) => {
      const [from, to = from] = xsOf(half, 1, row);
      const width = typeset(labelOf(readingIn(half, row.step))).width * em;
      return from === undefined || to === undefined ? [] : (width + 24) / Math.max(1, Math.abs(to - from));
    }),
  ]);
  return Math.min(widestLane, Math.max(narrowestLane, ...needs));
}
