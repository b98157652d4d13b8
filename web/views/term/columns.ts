import type { Line, Token } from '../../engine/protocol.ts';
import { widthOf } from '../svg/typeset.ts';

/** In em. A wider prefix is left to stick out, and does not push the others away. */
const widestColumn = 9.5;
const gap = 0.55;

/** A trio's tokens, cut after the dot of each of its first two prefixes. */
export function cellsOf(tokens: Token[]): Token[][] {
  const cells: Token[][] = [[]];
  for (const token of tokens) {
    cells.at(-1)?.push(token);
    if (token.endsPrefix && cells.length < 3) cells.push([]);
  }
  return cells;
}

/** The tokens of the trio that a line starts, if any, without the bar before it. */
export function trioOn({ tokens, startsTrio }: Line): Token[] {
  if (!startsTrio) return [];
  const end = tokens.findIndex(({ piece }, i) => i > 0 && piece !== tokens[1]?.piece);
  return tokens.slice(1, end < 0 ? undefined : end);
}

/** For each indentation, the widths that line up its trios' prefixes as in a table, if there is room. */
export function columnsOf(lines: Line[], roomAt: (indent: number) => number): Map<number, number[]> {
  const columns = new Map<number, number[]>();
  const longest = new Map<number, number>();
  for (const line of lines) {
    const widths = cellsOf(trioOn(line)).map((cell) => widthOf(cell) + gap);
    if (widths.length < 2) continue;
    const known = columns.get(line.indent) ?? [0, 0];
    const prefixes = widths.slice(0, -1).map((width) => (width > widestColumn ? 0 : width));
    columns.set(
      line.indent,
      known.map((width, i) => Math.max(width, prefixes[i] ?? 0)),
    );
    longest.set(
      line.indent,
      Math.max(
        longest.get(line.indent) ?? 0,
        widths.reduce((a, b) => a + b),
      ),
    );
  }
  for (const [indent, [first = 0, second = 0]] of columns) {
    if (Math.max(first + second + 5, (longest.get(indent) ?? 0) + 3) > roomAt(indent)) columns.delete(indent);
  }
  return columns;
}
