/** What a figure shows of a term that is too long for it: the lines that the step touches, and those nearest. */
import type { Line } from '../engine/protocol.ts';
import { foldToFit } from '../views/term/fitting.ts';
import type { Fold } from '../views/term/folds.ts';

/** Lines on show, of which one may stand for its folded block, and gaps of so many lines. */
export type Entry = { line: number; foldedTo?: number } | { skipped: number };

export interface Request {
  lines: Line[];
  /** The lines that the step touches, those that matter most first. */
  touched: number[];
  /** The rows that there is room for. */
  room: number;
  /** How many lines of the term stand before and after `lines`. */
  outside?: [number, number];
}

function shownWith(count: number, folds: Fold[]): { line: number; foldedTo?: number }[] {
  const ends = new Map(folds.map(({ line, end }) => [line, end]));
  const shown = [];
  for (let line = 0; line < count; line = (ends.get(line) ?? line) + 1)
    shown.push({ line, foldedTo: ends.get(line) });
  return shown;
}

export function excerptOf({ lines, touched, room, outside: [before, after] = [0, 0] }: Request): Entry[] {
  // The block under the first line is the whole term.
  const leftAlone = ({ line, end }: Fold) =>
    end < lines.length - (line > 0 ? 0 : 2) && !touched.some((at) => at > line && at <= end);
  const shown = shownWith(lines.length, foldToFit(lines, room, leftAlone).folds);

  /** A gap of one row hides nothing that there is no room for. */
  function entriesWith(kept: Set<number>): Entry[] {
    const entries: Entry[] = [];
    let hidden: typeof shown = [];
    function closeGap(beyond: number) {
      const [only] = hidden;
      const skipped = hidden.reduce((sum, { line, foldedTo = line }) => sum + foldedTo - line + 1, beyond);
      if (only && hidden.length === 1 && beyond === 0) entries.push(only);
      else if (skipped > 0) entries.push({ skipped });
      hidden = [];
    }
    for (const entry of shown) {
      if (kept.has(entry.line)) {
        closeGap(entries.length === 0 ? before : 0);
        entries.push(entry);
      } else hidden.push(entry);
    }
    closeGap(after + (entries.length === 0 ? before : 0));
    return entries;
  }

  const whole = entriesWith(new Set(shown.map(({ line }) => line)));
  if (whole.length <= room) return whole;

  // What follows a line says more about it than what comes before.
  const anchors = (touched.length > 0 ? touched : [0]).map((at) =>
    shown.findLastIndex(({ line }) => line <= at),
  );
  const distance = (at: number) =>
    Math.min(...anchors.map((from) => (at >= from ? at - from : 1.5 * (from - at))));
  const nearest = [...shown.keys()].sort((a, b) => distance(a) - distance(b));
  const kept = new Set<number>();
  for (const at of new Set([...anchors, ...nearest.slice(0, anchors.length + 3 * room)])) {
    const line = shown[at]?.line ?? 0;
    if (entriesWith(kept.add(line)).length > room) kept.delete(line);
  }
  return entriesWith(kept);
}
