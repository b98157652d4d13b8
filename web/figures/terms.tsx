/** The parts that are terms: the source, its decomposition, the breakdown and the two sides of a run. */

import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { GraphPiece, Layout, Line, View } from '../engine/protocol.ts';
import { ask, ruleCount, types } from '../state/page.ts';
import { Unfolding } from '../views/breakdown/Unfolding.tsx';
import { RunSide } from '../views/run/RunSide.tsx';
import { columnsOf } from '../views/term/columns.ts';
import { type Frame, Framing } from '../views/term/framing.ts';
import type { Phrase } from '../views/term/phrases.ts';
import { TermView } from '../views/term/TermView.tsx';
import { Running } from './Running.tsx';
import '../views/run/run.css';
import { type Columns, framedRows, leading, rowEm, type Touch, touchOfRun, widthOf } from './lines.ts';
import { type Measurer, type Reach, type Room, type Setting, sampled, upTo, within } from './measurer.ts';

/** The widths at which a term is tried, in characters. */
const widths = [150, 112, 88, 72, 60, 50, 42, 35, 28];
const characterEm = 0.4;
/** In lines. Bodies are joined only if that buys a larger font, or shows more. */
const costOfJoining = 100;
/** No frame has room for more, so the lines after these are not measured. */
const mostRows = 60;

type Marked = GraphPiece[];

/** A trio is marked by its piece, and its action in the source by its place. */
const isMarked = (marked: Marked, { piece, from, to }: Pick<Phrase, 'piece' | 'from' | 'to'>) =>
  marked.some((other) =>
    piece === undefined ? other.from === from && other.to === to : other.piece === piece,
  );

interface Way {
  view: View;
  characters: number;
  joined: boolean;
  columns: Columns;
  marked: Marked;
}

function InFrame({ way, room, children }: { way: Way; room: Room; children: ComponentChildren }) {
  const { view, characters, joined, columns, marked } = way;
  const frame = useMemo(
    (): Frame => ({
      width: characters,
      rowPx: rowEm * room.em,
      columns,
      rows(layout, side, before) {
        const { rule = 0 } = layout;
        const ofRule: Touch = ({ madeBy, awaits }) =>
          rule > 0 && madeBy === rule ? 0 : awaits === rule + 1 ? 1 : undefined;
        const ofMarks: Touch = (token) => (isMarked(marked, token) ? 0 : undefined);
        const touch = side ? touchOfRun(side) : view === 'breakdown' ? ofRule : ofMarks;
        const where = side
          ? { offset: 0, thread: side.enabled[0]?.threads[0] }
          : { offset: marked[0]?.from ?? 0 };
        const locate = async () => (await ask('locate', { view, ...where }))?.line;
        return framedRows({
          layout: { ...layout, joined },
          room,
          columns,
          touch,
          locate,
          steady: side && { before },
        });
      },
    }),
    [way, room.width, room.height, room.em],
  );
  return <Framing.Provider value={frame}>{children}</Framing.Provider>;
}

const lengthOf = ({ indent, tokens }: Line) =>
  tokens.reduce(
    (sum, { text, sub = '', sup = '', primes = '' }) => sum + (text + sub + sup + primes).length + 0.3,
    indent,
  );

/** Finds the room that a term takes at each width, in the largest of the states in which it is measured. */
function gauge(view: View, marked: Marked, content: () => ComponentChildren) {
  const gauges = [false, true].flatMap((joined) =>
    widths.map((characters) => ({ characters, joined, rows: 1, width: 0, columns: new Map() as Columns })),
  );
  const linesAt = (width: number, of: Pick<Layout, 'view' | 'rule' | 'joined'>) =>
    ask('lines', { ...of, width, types: types.peek(), first: 0, count: mostRows });

  /** Trios stand in columns, as they do in the finished decomposition. */
  async function align(): Promise<void> {
    for (const one of gauges) {
      const { lines = [] } = (await linesAt(one.characters, { view: 'decomposition' })) ?? {};
      one.columns = columnsOf(lines, () => one.characters / 2);
    }
  }

  async function measure(rule?: number): Promise<void> {
    let page: Awaited<ReturnType<typeof linesAt>>;
    for (const one of gauges) {
      // Each way of joining starts at its widest, and a narrower setting may break no further line.
      if (one.characters === widths[0] || page?.lines.some((line) => lengthOf(line) >= one.characters))
        page = undefined;
      // A term that was far too long for any frame will not do better in another state.
      if (one.rows > 2 * mostRows) continue;
      page ??= await linesAt(one.characters, { view, rule, joined: one.joined });
      if (!page) return;
      const unseen = page.total - page.lines.length;
      const assumed = unseen > 0 || page.refusal ? one.characters * characterEm : 0;
      one.rows = Math.max(one.rows, page.total);
      one.width = Math.max(one.width, assumed, ...page.lines.map((line) => widthOf(line, one.columns)));
    }
  }

  const settings = () =>
    gauges.map(({ characters, joined, rows, width, columns }): Setting => {
      const way = { view, characters, joined, columns, marked };
      const draw = (room: Room) => (
        <InFrame way={way} room={room}>
          {content()}
        </InFrame>
      );
      return { width, height: rows * rowEm + leading, cost: rows + (joined ? costOfJoining : 0), draw };
    });
  return { align, measure, settings };
}

export function stillTerm(view: 'source' | 'decomposition', marked: Marked): Measurer {
  const marks = (phrase: Phrase) => (isMarked(marked, phrase) ? 'marked' : '');
  const label = view === 'source' ? 'Source' : 'Decomposition';
  const term = gauge(view, marked, () => <TermView view={view} label={label} marks={marks} />);
  return {
    async settings() {
      if (view === 'decomposition') await term.align();
      await term.measure();
      return term.settings();
    },
  };
}

export const rulesWithin = (reach: Reach) => within(reach, upTo(ruleCount.peek(), reach.first));

export function breakdown(reach: Reach): Measurer {
  const term = gauge('breakdown', [], () => <Unfolding />);
  return {
    async settings() {
      await term.align();
      for (const rule of sampled(rulesWithin(reach))) await term.measure(Math.min(rule, ruleCount.peek()));
      return term.settings();
    },
  };
}

export function runningTerm(name: 'source' | 'target'): Measurer {
  const title = name === 'source' ? 'Source' : 'Decomposition';
  const term = gauge(`run-${name}`, [], () => (
    <Running>{(state) => <RunSide name={name} title={title} side={state[name]} />}</Running>
  ));
  let measured: number | undefined;
  return {
    visit(state) {
      // Bookkeeping leaves the source as it is.
      if (state[name].steps === measured) return undefined;
      measured = state[name].steps;
      return term.measure();
    },
    settings: term.settings,
  };
}
