/** The parts that grow by a row at each step. When they are full, the oldest rows go. */
import { useMemo } from 'preact/hooks';
import type { Exchange, RunState, Token } from '../engine/protocol.ts';
import { ask, sides } from '../state/page.ts';
import { isAtFrontier } from '../state/run.ts';
import type { Unit } from '../state/snapshot.ts';
import {
  askChart,
  type Chart,
  chartOf,
  extentOf,
  Panel,
  pitchOf,
  rowsIn,
  useChart,
} from '../views/graph/chart.tsx';
import { smallEm } from '../views/graph/drawing.ts';
import { Prompts } from '../views/run/Prompts.tsx';
import { Transcript } from '../views/run/Transcript.tsx';
import { typeset } from '../views/svg/typeset.ts';
import type { Measurer, Room, Setting } from './measurer.ts';
import { Running } from './Running.tsx';

/** In em, as figure.css sets a transcript. */
const entry = { height: 1.8, around: 4.6, promptHeight: 2.2, promptWidth: 12.5 };
/** Answers that are still to be given will need rows too. */
const rowsForAnswers = 2;
const mostExchanges = 100;
/** In a chart's units. Where there is no room for all lifelines, more of them matter more than long names. */
const crowdedPitch = 105;

const asks = ({ offers }: RunState) => offers.some(({ direction }) => direction === 'in');

interface TranscriptProps {
  state: RunState;
  room: Room;
  prompted: boolean;
  unit: Unit;
}

function TranscriptPart({ state, room, prompted, unit }: TranscriptProps) {
  if (!state.talks) return <p class="note">No free names</p>;
  const most = Math.max(
    1,
    Math.floor((room.height - (prompted ? entry.promptHeight : 0)) / entry.height + 0.01),
  );
  // What has been recorded is for the clicker to take.
  const answers = asks(state) && isAtFrontier(state, unit);
  return (
    <>
      <Transcript state={state} most={most} />
      {state.exchanges === 0 && !answers && <p class="note">Nothing yet</p>}
      {answers && <Prompts state={state} />}
    </>
  );
}

export function transcript(unit: Unit): Measurer {
  let last: Exchange[] = [];
  let prompted = false;
  const widest = (of: (exchange: Exchange) => Token[]) =>
    Math.max(4, ...last.map((exchange) => 1.05 * typeset(of(exchange)).width));
  return {
    async visit(state) {
      prompted ||= asks(state);
      last = (await ask('transcript', { count: mostExchanges })) ?? [];
    },
    settings() {
      const onNames = sides.peek() === 'target' ? 0 : widest(({ action }) => action);
      const onSlices = sides.peek() === 'source' ? 0 : widest(({ onSlice }) => onSlice);
      const rows = Math.max(1, last.length + (prompted ? rowsForAnswers : 0));
      return [
        {
          width: Math.max(entry.around + onNames + onSlices, prompted ? entry.promptWidth : 0),
          height: rows * entry.height + (prompted ? entry.promptHeight : 0),
          draw: (room) => (
            <Running>{(state) => <TranscriptPart {...{ state, room, prompted, unit }} />}</Running>
          ),
        },
      ];
    },
  };
}

/** The latest rows that there is room for, on the lifelines that they use if there is no room for all. */
function latest({ halves, rows }: Chart, pitch: number, room: { width: number; height: number }): Chart {
  const fits = (chart: Chart) => extentOf(chart, pitch).width <= room.width + 1;
  const recent = rows.slice(-Math.max(1, rowsIn(room.height)));
  const since = (first: number): Chart => ({
    rows: recent.slice(first),
    halves: halves.map((half) => ({
      ...half,
      lanes: half.lanes.filter(({ key }) => recent.slice(first).some((row) => row[half.side].includes(key))),
    })),
  });
  const charts = [{ halves, rows: recent }, ...recent.map((_, first) => since(first))];
  return charts.find(fits) ?? since(Math.max(0, recent.length - 1));
}

function SequencePart({ state, room, pitch }: { state: RunState; room: Room; pitch: number }) {
  const size = { width: room.width * smallEm, height: room.height * smallEm };
  const whole = useChart(state);
  const { halves, rows } = useMemo(() => latest(whole, pitch, size), [whole, pitch, size.width, size.height]);
  // Even the last step may need more lifelines than there is room for. Their names are then cut short.
  const narrowed = pitch * Math.min(1, (size.width / extentOf({ halves, rows }, pitch).width) ** 1.5);
  return (
    <section class="chart" aria-label="Sequence chart" data-testid="chart">
      <div class="halves">
        {halves.map((half) => (
          <Panel
            key={half.side}
            {...{ half, rows, pitch: narrowed, height: size.height, scale: room.em / smallEm }}
          />
        ))}
      </div>
    </section>
  );
}

export function sequence(): Measurer {
  let last: RunState | undefined;
  return {
    visit(state) {
      last = state;
    },
    async settings(): Promise<Setting[]> {
      const chart = last ? chartOf(await askChart(0, last.length), last) : { halves: [], rows: [] };
      const roomy = pitchOf(chart);
      const { width, height } = extentOf(chart, roomy);
      return [
        {
          width: width / smallEm,
          height: height / smallEm,
          draw(room) {
            const pitch = room.width * smallEm < width - 1 ? Math.min(roomy, crowdedPitch) : roomy;
            return <Running>{(state) => <SequencePart {...{ state, room, pitch }} />}</Running>;
          },
        },
      ];
    },
  };
}
