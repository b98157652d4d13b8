import type { RefObject } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Side } from '../../engine/protocol.ts';
import { program, run as runState } from '../../state/page.ts';
import { slide } from '../../ui/motion.ts';
import { useQuery } from '../../ui/useQuery.ts';
import { rowOfLine } from './folds.ts';
import type { Frame } from './framing.ts';
import { fetchRows, type Kept, type Rows, type Wanted } from './rows.ts';
import { heightOf, noSpacing } from './spacing.ts';

/** Rows are fetched in blocks, with one to spare on either side, so that most scrolling needs no reply. */
const block = 16;
/** Browsers cap an element's height; a longer term is scrolled in proportion. */
const tallestPx = 6_000_000;
/** A message under the term takes no more rows than this, and should not lay it out anew. */
const slackRows = 3;

interface Options extends Omit<Wanted, 'firstRow' | 'count'> {
  rowPx: number;
  heightPx: number;
  version: Side | undefined;
  frame: Frame | undefined;
}

/** The rows of one state, with the side that they show. A run that is laid out anew has another `run`. */
export interface Fetched extends Rows {
  side: Side | undefined;
  run: object;
}

/** The rows of a term that are on screen in a scrolling element, and where to draw them. */
export function useRows(
  scroller: RefObject<HTMLElement>,
  { rowPx, heightPx, version, frame, ...wanted }: Options,
) {
  const [{ firstRow, shiftPx }, setScroll] = useState({ firstRow: 0, shiftPx: 0 });
  const count = Math.ceil(heightPx / Math.max(1, rowPx)) + 2 * block;
  const layout = JSON.stringify(wanted.layout);
  const run = useMemo<{ kept?: Kept; fitIn?: number; folds?: object }>(() => ({}), [program.value, layout]);

  async function query(): Promise<Fetched | undefined> {
    // The run of a new program has not been started yet.
    if (rowPx === 0 || (version && !runState.peek())) return undefined;
    const { fitIn = 0, folds } = wanted;
    if (Math.abs(fitIn - (run.fitIn ?? Number.POSITIVE_INFINITY)) > slackRows)
      Object.assign(run, { fitIn, kept: undefined });
    // What the reader folds away should leave no blank rows.
    const before = run.kept && run.folds !== folds ? { ...run.kept, spacing: noSpacing } : run.kept;
    const found = await (frame
      ? frame.rows(wanted.layout, version, before)
      : fetchRows({ ...wanted, firstRow, count }, before));
    if (found) Object.assign(run, { kept: found.kept, folds });
    return found && { ...found, side: version, run };
  }
  const fetched = useQuery(query, [layout, wanted.folds, wanted.fitIn, firstRow, count, version, frame]);

  const { rows: all = [], total = 0, folds = [], kept } = fetched ?? {};
  const fromTop = (row: number) => kept?.spacing.at[row] ?? row;
  const rows = useMemo(
    () => (kept ? all.filter(({ row }) => fromTop(row) >= firstRow && fromTop(row) < firstRow + count) : all),
    [fetched, firstRow, count],
  );
  const wholePx = (kept ? heightOf(kept.spacing) : total) * rowPx;
  const spacePx = Math.min(wholePx, tallestPx);
  const stretch = wholePx > spacePx ? (wholePx - heightPx) / (spacePx - heightPx) : 1;

  /** As of the last scroll. Asking the element would lay the page out, in the middle of a key press. */
  const scrolled = useRef(0);

  function onScroll() {
    const top = Math.max(0, Math.min(scroller.current?.scrollTop ?? 0, spacePx - heightPx));
    scrolled.current = top;
    const next = {
      firstRow: Math.max(0, Math.floor((top * stretch) / rowPx / block - 0.5) * block || 0),
      shiftPx: top - top * stretch,
    };
    if (next.firstRow !== firstRow || next.shiftPx !== shiftPx) setScroll(next);
  }

  function reveal(row: number) {
    const element = scroller.current;
    const lastTop = fromTop(row) * rowPx - scrolled.current * stretch;
    if (!element || (version?.steps === 0 && lastTop >= 0 && lastTop + 2 * rowPx <= heightPx)) return;
    const top = fromTop(row) * rowPx - element.scrollTop * stretch;
    const below = top + 1.3 * rowPx - element.clientHeight;
    if (top >= 0 && below <= 0) return;
    if (!version) {
      element.scrollTop = (Math.round(fromTop(row) - element.clientHeight / rowPx / 2.5) * rowPx) / stretch;
      return;
    }
    // A run scrolls by as few whole rows as it must, and slides there.
    const before = element.scrollTop;
    element.scrollTop += (top < 0 ? top : Math.ceil(below / rowPx) * rowPx) / stretch;
    const by = element.scrollTop - before;
    if (Math.abs(by) < element.clientHeight) slide(element.firstElementChild?.firstElementChild, by);
  }

  function topRow() {
    const top = Math.ceil(((scroller.current?.scrollTop ?? 0) * stretch) / rowPx);
    return kept ? kept.spacing.at.filter((at) => at < top).length : top;
  }

  return {
    fetched,
    rows,
    total,
    spacePx,
    topPx: fromTop(rows[0]?.row ?? 0) * rowPx + shiftPx,
    fromTop,
    keyOf: (row: number) => kept?.spacing.keys[row] ?? String(row),
    topRow,
    onScroll,
    reveal,
    revealLine: (line: number) => reveal(rowOfLine(line, folds)),
  };
}
