/** The lines after `line`, up to and including `end`, are hidden. A row is a line that is not. */
export interface Fold {
  line: number;
  end: number;
}

/** The folds that no other hides, in order. */
export function outermost<F extends Fold>(folds: F[]): F[] {
  const result: F[] = [];
  for (const fold of [...folds].sort((a, b) => a.line - b.line)) {
    if (fold.line > (result.at(-1)?.end ?? -1)) result.push(fold);
  }
  return result;
}

export function lineOfRow(row: number, outer: Fold[]): number {
  return outer.reduce((line, fold) => (fold.line < line ? line + fold.end - fold.line : line), row);
}

/** A hidden line is on the row of the fold that hides it. */
export function rowOfLine(line: number, outer: Fold[]): number {
  return outer.reduce((row, fold) => row - Math.max(0, Math.min(line, fold.end) - fold.line), line);
}

/** The stretches of consecutive lines that fill `count` rows from `firstRow`. */
export function stretches(
  firstRow: number,
  count: number,
  outer: Fold[],
): { first: number; count: number }[] {
  const result = [];
  let first = lineOfRow(firstRow, outer);
  let left = count;
  for (const fold of outer) {
    const before = fold.line - first + 1;
    if (before <= 0 || before >= left) continue;
    result.push({ first, count: before });
    left -= before;
    first = fold.end + 1;
  }
  return [...result, { first, count: left }];
}
