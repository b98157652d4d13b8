/** The rows of a term in a frame that does not scroll. Lengths are in em. */
import type { Layout, Line, Side, Token } from '../engine/protocol.ts';
import { ask } from '../state/page.ts';
import { isBar } from '../ui/notation.ts';
import { widthOf as lengthOf } from '../views/svg/typeset.ts';
import { cellsOf, trioOn } from '../views/term/columns.ts';
import { indentWidth, startsInstance } from '../views/term/instances.ts';
import { type Kept, type Row, type Rows, tailOf } from '../views/term/rows.ts';
import { keysOf, noSpacing, space } from '../views/term/spacing.ts';
import type { Extent } from './arrange.ts';
import { excerptOf } from './excerpt.ts';

export const rowEm = 1.42;
/** Above the first row and below the last. */
export const leading = 0.3;
const margins = 0.75;
const barWidth = 0.9;
const arrowWidth = 2.35;
const elision = 1.9;
/** Of a longer term, only so many lines around the action are looked at. */
const mostLines = 400;
/** In characters. The printer breaks lines no sooner. */
const leastWidth = 20;

export type Columns = Map<number, number[]>;

export function widthOf(line: Line, columns?: Columns): number {
  const [first] = line.tokens;
  const barred = first !== undefined && isBar(first);
  const lead = startsInstance(line) ? arrowWidth : barred ? barWidth : 0;
  const cells = cellsOf(trioOn(line)).slice(0, -1);
  const padding = cells.reduce(
    (sum, cell, i) => sum + Math.max(0, (columns?.get(line.indent)?.[i] ?? 0) - lengthOf(cell)),
    0,
  );
  // The page sets scripts a little more loosely than `typeset` does.
  const scripts = line.tokens.reduce((sum, { sub, sup }) => sum + (sub ? 0.03 : 0) + (sup ? 0.12 : 0), 0);
  return margins + indentWidth(line) + lead + lengthOf(line.tokens.slice(barred ? 1 : 0)) + padding + scripts;
}

/** How much a token has to do with the step: the less, the more. */
export type Touch = (token: Token) => number | undefined;

/** What the last step has started comes first, then those who take the next. */
export const touchOfRun =
  ({ steps, firstNewThread, enabled }: Side): Touch =>
  ({ thread = -1, next }) => {
    if (!next) return undefined;
    if (steps > 0 && thread >= firstNewThread) return 0;
    return enabled[0]?.threads.includes(thread) ? 1 : undefined;
  };

function touchedLines(lines: Line[], touch: Touch): number[] {
  const ranks = lines.map(({ tokens }) => Math.min(...tokens.map((token) => touch(token) ?? Infinity)));
  const touched = [...ranks.entries()].filter(([, rank]) => rank < Infinity);
  return touched.sort(([, a], [, b]) => a - b).map(([line]) => line);
}

interface Framed {
  layout: Layout;
  room: Extent;
  columns: Columns;
  touch: Touch;
  /** The line at which the action is, for a term that is too long to be searched. */
  locate(): Promise<number | undefined>;
  /** Set for a run, whose rows stay where they are. */
  steady?: { before: Kept | undefined };
}

async function linesAround(layout: Layout, locate: Framed['locate']) {
  const page = await ask('lines', { ...layout, first: 0, count: mostLines });
  if (!page || page.total <= mostLines) return page;
  const first = Math.max(0, (page.newLine ?? (await locate()) ?? 0) - mostLines / 4);
  return first > 0 ? ask('lines', { ...layout, first, count: mostLines }) : page;
}

export async function framedRows(framed: Framed): Promise<Rows | undefined> {
  const { layout, room, columns, touch, locate, steady } = framed;
  const page = await linesAround(layout, locate);
  if (!page) return undefined;
  const { first, total, refusal } = page;
  const lines = page.lines.map((line) => ({ ...line, foldEnd: line.foldEnd && line.foldEnd - first }));
  const width = room.width + 0.05;
  const capacity = Math.max(1, Math.floor((room.height - leading) / rowEm + 0.01));
  const outside: [number, number] = [first, total - first - lines.length];
  const entries = excerptOf({ lines, touched: touchedLines(lines, touch), room: capacity, outside });

  let [indent, widest] = [0, 0];
  const numbered = entries.slice(0, capacity).map((entry, row): Row => {
    if ('skipped' in entry) return { row, line: -1, indent, tokens: [], skipped: entry.skipped };
    const { line, foldedTo } = entry;
    const content = lines[line] as Line;
    const taken = widthOf(content, columns) + (foldedTo === undefined ? 0 : elision);
    [indent, widest] = [content.indent, Math.max(widest, taken)];
    const tail = foldedTo === undefined ? undefined : tailOf(content, lines[foldedTo]);
    // Nothing folds by hand here, since the step decides.
    return {
      ...content,
      row,
      line: first + line,
      foldEnd: foldedTo,
      tail: tail && (taken + lengthOf(tail) <= width ? tail : []),
    };
  });
  // If a row is too wide for the room that the part was given, the printer breaks its lines sooner.
  if (widest > width && layout.width > leastWidth) {
    const narrower = Math.max(leastWidth, Math.floor(layout.width * Math.max(0.8, width / widest)));
    return framedRows({ ...framed, layout: { ...layout, width: narrower } });
  }
  // Where lines are left out, there is no room for blank ones.
  const before = entries.some((entry) => 'skipped' in entry) ? undefined : steady?.before;
  const kept = steady && { spacing: space(keysOf(numbered), before?.spacing ?? noSpacing, capacity) };
  return { rows: numbered, total: numbered.length, folds: [], refusal, kept };
}
