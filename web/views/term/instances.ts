/** Where a first-order run shows the live copies of its replicated pieces. */
import type { Line, Token } from '../../engine/protocol.ts';

/** The first token is a bar, which belongs to no thread. */
export const livenessOf = ({ tokens }: Line): Pick<Token, 'instance' | 'unreachable'> =>
  tokens.find(({ thread }) => thread !== undefined) ?? {};

export const startsInstance = (line: Line) => Boolean(line.startsPart && livenessOf(line).instance);

/** In em: the arrow that leads from a piece to its copy, with its spaces. */
const arrowWidth = 2;

/** In em. In a narrower pane only the shortest copies would fit, and the lines below would jump at every step. */
const leastRoom = 32;

/** The copies that move up beside their pieces, each with its piece: those of one row, where they fit. */
export function pairsBeside<R extends Line>(rows: R[], widthOf: (row: R) => number, room: number): [R, R][] {
  if (room < leastRoom) return [];
  return rows.flatMap((row, i) => {
    const [piece, next] = [rows[i - 1], rows[i + 1]];
    const goesOn = next && !next.startsPart && livenessOf(next).instance;
    if (!startsInstance(row) || goesOn || !piece?.startsPart || livenessOf(piece).instance) return [];
    return indentWidth(piece) + widthOf(piece) + arrowWidth + widthOf(row) <= room ? [[piece, row]] : [];
  });
}

/** In em. */
export const indentWidth = ({ indent }: Pick<Line, 'indent'>) => indent * 0.45;
