import type { RefObject } from 'preact';
import { useState } from 'preact/hooks';
import type { Line, View } from '../../engine/protocol.ts';
import { ask } from '../../state/analysis.ts';
import { useQuery } from '../../state/useAnswer.ts';
import { type Fold, outermost, rowOfLine, stretches } from './folds.ts';

export interface Row extends Line {
  row: number;
  line: number;
}

export interface Layout {
  view: View;
  width: number;
  types: boolean;
}

interface Rows {
  rows: Row[];
  total: number;
  refusal?: string;
}

/** Rows are fetched in blocks, with one to spare on either side, so that most scrolling needs no answer. */
const block = 16;
/** Browsers cap an element's height; a longer term is scrolled in proportion. */
const tallestPx = 6_000_000;

async function fetchRows(
  layout: Layout,
  firstRow: number,
  count: number,
  outer: Fold[],
): Promise<Rows | undefined> {
  const pages = await Promise.all(
    stretches(firstRow, count, outer).map((part) => ask('lines', { ...layout, ...part })),
  );
  const rows: Row[] = [];
  for (const page of pages) {
    if (!page) return undefined;
    for (const [i, line] of page.lines.entries())
      rows.push({ ...line, line: page.first + i, row: firstRow + rows.length });
  }
  return { rows, total: rowOfLine(pages[0]?.total ?? 0, outer), refusal: pages[0]?.refusal };
}

interface Options {
  layout: Layout;
  folds: Fold[];
  rowPx: number;
  heightPx: number;
  /** Changes when the term does, though the program has not. */
  version: unknown;
}

/** The rows of a term that are on screen in a scrolling element, and where to draw them. */
export function useRows(
  scroller: RefObject<HTMLElement>,
  { layout, folds, rowPx, heightPx, version }: Options,
) {
  const [scroll, setScroll] = useState({ firstRow: 0, shiftPx: 0 });
  const count = Math.ceil(heightPx / Math.max(1, rowPx)) + 2 * block;
  const fetched = useQuery(
    async () => (rowPx > 0 ? fetchRows(layout, scroll.firstRow, count, outermost(folds)) : undefined),
    [JSON.stringify([layout, folds]), scroll.firstRow, count, version],
  );
  const { rows = [], total = 0, refusal } = fetched ?? {};
  const spacePx = Math.min(total * rowPx, tallestPx);
  const stretch = total * rowPx > spacePx ? (total * rowPx - heightPx) / (spacePx - heightPx) : 1;

  function onScroll() {
    const top = Math.max(0, Math.min(scroller.current?.scrollTop ?? 0, spacePx - heightPx));
    const firstRow = Math.max(0, Math.floor((top * stretch) / rowPx / block - 0.5) * block);
    const shiftPx = top - top * stretch;
    if (firstRow !== scroll.firstRow || shiftPx !== scroll.shiftPx) setScroll({ firstRow, shiftPx });
  }

  function reveal(row: number) {
    const element = scroller.current;
    if (!element) return;
    const top = row * rowPx - element.scrollTop * stretch;
    if (top < 0 || top + 1.5 * rowPx > element.clientHeight) {
      element.scrollTop = (row * rowPx - element.clientHeight / 3) / stretch;
    }
  }

  const topRow = () => Math.ceil(((scroller.current?.scrollTop ?? 0) * stretch) / rowPx);
  const topPx = (rows[0]?.row ?? 0) * rowPx + scroll.shiftPx;
  return { rows, total, refusal, spacePx, topPx, topRow, onScroll, reveal };
}
