/** The rows of a term in a frame that does not scroll. Lengths are in em. */
import type { Layout, Line, Side, Token } from '../engine/protocol.ts';
import { ask } from '../state/page.ts';
import { isBar } from '../ui/notation.ts';
import { widthOf as lengthOf } from '../views/svg/typeset.ts';
import { cellsOf, trioOn } from '../views/term/columns.ts';
import { indentWidth, startsInstance } from '../views/term/instances.ts';
import type { Kept, Row, Rows } from '../views/term/rows.ts';
import { keysOf, noSpacing, space } from '../views/term/spacing.ts';
import type { Extent } from './arrange.ts';
import { excerptOf } from './excerpt.ts';
import { joinBodies } from './joining.ts';

export const rowEm = 1.42;
/** Above the first row and below the last. */
export const leading = 0.3;
const margins = 0.75;
const barWidth = 0.9;
const arrowWidth = 2.35;
const elision = 1.9;
/** Of a longer term, only so many lines around the action are looked at. */
const mostLines = 400;

export type Columns = Map<number, number[]>;

export function widthOf(line: Line, columns?: Columns): number {
  const [first] = line.tokens;
  const barred = first !== undefined && isBar(first);
  const lead = startsInstance(line) ? arrowWidth : barred ? barWidth : 0;
  const cells = cellsOf(trioOn(line) ?? []).slice(0, -1);
  const padding = cells.reduce(
    (sum, cell, i) => sum + Math.max(0, (columns?.get(line.indent)?.[i] ?? 0) - lengthOf(cell)),
    0,
  );
  // The page sets scripts a little more loosely than `typeset` does.
  const scripts = line.tokens.reduce((sum, { sub, sup }) => sum + (sub ? 0.03 : 0) + (sup ? 0.12 : 0), 0);
  return margins + indentWidth(line) + lead + lengthOf(line.tokens.slice(barred ? 1 : 0)) + padding + scripts;
}

/** With no `width`, nothing is joined. */
export const joinedWithin = (lines: Line[], width: number | undefined, columns: Columns) =>
  width === undefined ? lines : joinBodies(lines, (line) => widthOf(line, columns) <= width);

/** A line that is too wide gives up indentation, and then goes on in further rows. */
function wrapped(line: Line, width: number, columns: Columns): Line[] {
  if (widthOf(line, columns) <= width) return [line];
  const indent = Math.min(line.indent, Math.floor(width / 2));
  const rows: Line[] = [{ ...line, indent, tokens: [], startsPart: undefined }];
  for (const token of line.tokens) {
    const last = rows.at(-1) ?? line;
    const full = last.tokens.length > 0 && widthOf({ ...last, tokens: [...last.tokens, token] }) > width;
    if (full) rows.push({ indent: indent + 4, tokens: [token] });
    else last.tokens.push(token);
  }
  return rows;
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

export interface Framed {
  layout: Layout;
  room: Extent;
  columns: Columns;
  /** If set, the body of an abstraction stands on one line where that is no wider. */
  joinWithin: number | undefined;
  touch: Touch;
  /** The line at which the action is, for a term that is too long to be searched. */
  locate(): Promise<number | undefined>;
  /** Set for a run, whose rows stay where they are. */
  steady?: { before: Kept | undefined };
}

async function linesAround({ layout, locate }: Framed) {
  const page = await ask('lines', { ...layout, first: 0, count: mostLines });
  if (!page || page.total <= mostLines) return page;
  const first = Math.max(0, (page.newLine ?? (await locate()) ?? 0) - mostLines / 4);
  return first > 0 ? ask('lines', { ...layout, first, count: mostLines }) : page;
}

export async function framedRows(framed: Framed): Promise<Rows | undefined> {
  const { room, columns, joinWithin, touch, steady } = framed;
  const page = await linesAround(framed);
  if (!page) return undefined;
  const { first, total, refusal } = page;
  const fromZero = page.lines.map((line) => ({ ...line, foldEnd: line.foldEnd && line.foldEnd - first }));
  const lines = joinedWithin(fromZero, joinWithin && Math.min(joinWithin, room.width + 0.05), columns);
  const width = room.width + 0.05;
  const capacity = Math.max(1, Math.floor((room.height - leading) / rowEm + 0.01));
  const mayFold = (line: Line) => line.foldEnd !== undefined && lines.length > capacity;
  const broken = lines.map((line) => wrapped(line, width - (mayFold(line) ? elision : 0), columns));
  const entries = excerptOf({
    lines,
    touched: touchedLines(lines, touch),
    room: capacity,
    rowsOf: (line) => broken[line]?.length ?? 1,
    outside: [first, total - first - page.lines.length],
  });

  let indent = 0;
  const rows = entries.flatMap((entry): Omit<Row, 'row'>[] => {
    if ('skipped' in entry) return [{ line: -1, indent, tokens: [], skipped: entry.skipped }];
    const { line, foldedTo } = entry;
    indent = broken[line]?.[0]?.indent ?? 0;
    // Nothing folds by hand here, since the step decides.
    const own: Omit<Row, 'row'>[] = (broken[line] ?? []).map((row) => ({
      ...row,
      foldEnd: undefined,
      line: first + line,
    }));
    const last = own.at(-1);
    if (foldedTo === undefined || !last) return own;
    const tail = lines[line]?.foldCloses ? (lines[foldedTo]?.tokens ?? []) : [];
    const spare = width - widthOf(last, columns) - elision;
    return [...own.slice(0, -1), { ...last, foldEnd: foldedTo, tail: lengthOf(tail) <= spare ? tail : [] }];
  });
  const numbered = rows.slice(0, capacity).map((row, i) => ({ ...row, row: i }));
  // Where lines are left out, there is no room for blank ones.
  const before = entries.some((entry) => 'skipped' in entry) ? undefined : steady?.before;
  const kept = steady && {
    spacing: space(keysOf(numbered), before?.spacing ?? noSpacing, capacity),
    fitted: new Map(),
  };
  return { rows: numbered, total: numbered.length, folds: [], refusal, kept };
}
