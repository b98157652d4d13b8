/** The edges from each call back to the start of its loop. Those of one loop join in one rail. */
import type { Graph } from '../../engine/protocol.ts';
import { middle, mirrored, type Picture, type Point, type Rect } from './layout.ts';

export interface Call {
  from: Rect;
  to: Rect;
  /** Down from the call, along under the loop's box, up its side, and in to its first piece. */
  corners: Point[];
}

export function routeCalls({ pieces }: Graph, { rects, rails, across }: Picture): Call[] {
  const parents = new Map(pieces.map(({ piece, parent }) => [piece, parent]));
  const calls = new Map<string, Call>();
  for (const { piece, calls: callee = -1 } of pieces) {
    const [from, to, rail] = [rects.get(piece), rects.get(callee), rails.get(callee)];
    // The piece that enters a loop is joined to it by an edge of the tree.
    if (!from || !to || !rail || from === to || parents.get(callee) === piece) continue;
    const [start, goal] = across ? [mirrored(from), mirrored(to)] : [from, to];
    const [x, floor, level] = [middle(start), rail.y + rail.height, goal.y + goal.height / 2];
    const [side, end] = rail.onRight ? [rail.x + rail.width, goal.x + goal.width] : [rail.x, goal.x];
    const corners = [
      { x, y: start.y + start.height },
      { x, y: floor },
      { x: side, y: floor },
      { x: side, y: level },
      { x: end, y: level },
    ].map((corner) => (across ? { x: corner.y, y: corner.x } : corner));
    // A folded box may hide several calls of one loop.
    calls.set(`${x} ${start.y} ${callee}`, { from, to, corners });
  }
  return [...calls.values()];
}

const radius = 9;

function towards(from: Point, to: Point): string {
  const step = (by: number) => Math.max(-radius, Math.min(radius, by / 2));
  return `${from.x + step(to.x - from.x)} ${from.y + step(to.y - from.y)}`;
}

export function roundedPath(corners: Point[]): string {
  const parts = corners.map((at, i) => {
    const [before, after] = [corners[i - 1], corners[i + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${at.x} ${at.y}`;
    return `L${towards(at, before)}Q${at.x} ${at.y} ${towards(at, after)}`;
  });
  return parts.join('');
}
