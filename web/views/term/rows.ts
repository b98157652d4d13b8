import type { Block, Layout, Line, Page, Token } from '../../engine/protocol.ts';
import { ask, folds as chosenFolds } from '../../state/page.ts';
import type { Snapshot } from '../../state/snapshot.ts';
import { widthOf } from '../svg/typeset.ts';
import { type Fitted, foldToFit } from './fitting.ts';
import { type Fold, lineOfRow, outermost, rowOfLine, stretches } from './folds.ts';
import { pairsBeside, startsInstance } from './instances.ts';
import { keysOf, noSpacing, type Spacing, space } from './spacing.ts';

export interface Numbered extends Line {
  line: number;
  /** Set if its block is folded: what closes the block, which is then shown on this row. */
  tail?: Token[];
  /** Set if it was the reader who folded it. */
  foldKey?: string;
}

export interface Row extends Numbered {
  row: number;
  /** The live copy of the replicated piece on this row, if there is room for it here. */
  beside?: Numbered;
  /** In a figure: the row has no tokens, and stands for so many lines that are left out. */
  skipped?: number;
}

export interface Wanted {
  layout: Layout;
  firstRow: number;
  count: number;
  folds: Snapshot['folds'];
  /** For a run: the number of rows on screen. */
  fitIn?: number;
  /** The width of a row, in em. */
  room: number;
}

export interface Rows extends Pick<Page, 'refusal' | 'newLine'> {
  /** Those that were wanted, or all of a run that is laid out whole. */
  rows: Row[];
  total: number;
  folds: Fold[];
  /** For a run that is laid out whole: what the next state should keep. */
  kept?: Kept;
}

export interface Kept {
  spacing: Spacing;
  fitted?: Fitted;
}

type Tailed = Fold & Pick<Row, 'tail' | 'beside' | 'foldKey'>;

/** Only a run this short is fetched whole, to see what to fold and where each row should stand. */
const mostToFit = 400;
/** Each costs a request, whenever the term changes. */
const mostFolds = 100;
/** In em: the mark for a folded block. */
const elisionWidth = 2;

const prefixOf = ({ view }: Layout) => `${view}:`;

export async function toggleFold(layout: Layout, { line, tail, foldKey }: Numbered): Promise<void> {
  const key = foldKey ?? (await ask('blockOnLine', { ...layout, line }))?.key;
  if (key === undefined) return;
  const name = prefixOf(layout) + key;
  const others = Object.entries(chosenFolds.peek()).filter(([other]) => other !== name);
  chosenFolds.value = Object.fromEntries([...others, [name, !tail]].slice(-mostFolds));
}

/** The blocks that the reader has folded or unfolded, where they are now. */
async function chosenBlocks({ layout, folds }: Wanted): Promise<(Block & { folded: boolean })[]> {
  const prefix = prefixOf(layout);
  const own = Object.entries(folds).filter(([name]) => name.startsWith(prefix));
  const found = own.slice(-mostFolds).map(async ([name, folded]) => {
    const block = await ask('blockNamed', { ...layout, key: name.slice(prefix.length) });
    return block ? { ...block, folded } : [];
  });
  return (await Promise.all(found)).flat();
}

/** `last` is the last line of the header's block. */
export const tailOf = (header: Pick<Line, 'foldCloses'> | undefined, last: Line | undefined) =>
  header?.foldCloses && last ? last.tokens : [];

/** A copy that stands beside its piece is one more fold, on the piece's line. */
function foldsBeside(lines: Line[], folds: Tailed[], room: number): Tailed[] {
  if (!lines.some(startsInstance)) return [];
  const foldAt = (line: number) => folds.find((fold) => fold.line === line);
  const rowWidth = (row: Numbered) =>
    widthOf([...row.tokens, ...(row.tail ?? [])]) + (row.tail ? elisionWidth : 0);
  return pairsBeside(allRows(lines, folds), rowWidth, room).map(([{ line, tail, foldKey }, beside]) => ({
    line,
    end: foldAt(beside.line)?.end ?? beside.line,
    tail,
    foldKey,
    beside,
  }));
}

function rowOf(content: Line, line: number, row: number, folds: Tailed[]): Row {
  const { tail, beside, foldKey } = folds.find((fold) => fold.line === line) ?? {};
  return { ...content, line, row, tail, beside, foldKey };
}

function allRows(lines: Line[], folds: Tailed[]): Row[] {
  return Array.from({ length: rowOfLine(lines.length, folds) }, (_, row) => row).flatMap((row) => {
    const line = lineOfRow(row, folds);
    const content = lines[line];
    return content ? rowOf(content, line, row, folds) : [];
  });
}

async function wholeRun(wanted: Wanted, lines: Line[], fitIn: number, before?: Kept): Promise<Rows> {
  const chosen = await chosenBlocks(wanted);
  const ofThread = ({ line, end }: Fold) =>
    end > line + 1 && lines[line]?.tokens.at(-1)?.thread !== undefined;
  const { folds: automatic, fitted } = foldToFit(lines, fitIn, ofThread, before?.fitted);
  const blocks = outermost([
    ...automatic.filter(({ line }) => !chosen.some((block) => block.line === line)),
    ...chosen
      .filter(({ folded }) => folded)
      .map(({ line, foldEnd, key }) => ({ line, end: foldEnd, foldKey: key })),
  ]).map((fold) => ({ ...fold, tail: tailOf(lines[fold.line], lines[fold.end]) }));
  const folds = outermost([...foldsBeside(lines, blocks, wanted.room), ...blocks]);
  const rows = allRows(lines, folds);
  const spacing = space(keysOf(rows), before?.spacing ?? noSpacing, fitIn);
  return { rows, folds, total: rows.length, kept: { spacing, fitted } };
}

async function windowOf(wanted: Wanted): Promise<Rows | undefined> {
  const { layout, firstRow, count } = wanted;
  const folded = (await chosenBlocks(wanted))
    .filter((block) => block.folded)
    .map(async (block) => {
      const last = await ask('lines', { ...layout, first: block.foldEnd, count: 1 });
      return {
        line: block.line,
        end: block.foldEnd,
        foldKey: block.key,
        tail: tailOf(block, last?.lines[0]),
      };
    });
  const folds = outermost(await Promise.all(folded));
  const pages = await Promise.all(
    stretches(firstRow, count, folds).map((part) => ask('lines', { ...layout, ...part })),
  );
  const rows: Row[] = [];
  for (const page of pages) {
    if (!page) return undefined;
    for (const [i, content] of page.lines.entries())
      rows.push(rowOf(content, page.first + i, firstRow + rows.length, folds));
  }
  const { total = 0, refusal, newLine } = pages[0] ?? {};
  return { rows, folds, total: rowOfLine(total, folds), refusal, newLine };
}

/** `before` is what the last reply for this run left. */
export async function fetchRows(wanted: Wanted, before?: Kept): Promise<Rows | undefined> {
  const { layout, count, fitIn } = wanted;
  if (fitIn === undefined) return windowOf(wanted);
  // Most runs have no more lines than this first page.
  const start = await ask('lines', { ...layout, first: 0, count });
  if (!start || start.refusal || start.total > mostToFit) return windowOf(wanted);
  const rest =
    start.total > count ? await ask('lines', { ...layout, first: count, count: mostToFit }) : { lines: [] };
  return rest && wholeRun(wanted, [...start.lines, ...rest.lines], fitIn, before);
}
