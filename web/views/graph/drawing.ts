import type { Graph, GraphPiece, Token } from '../../engine/protocol.ts';
import { isBar, symbol } from '../../ui/notation.ts';
import { type Typeset, typeset } from '../svg/typeset.ts';
import { type Route, Router } from './arcs.ts';
import { type Call, routeCalls } from './calls.ts';
import { bounds, type Group, layOut, type Picture, type Rect } from './layout.ts';

/** The font size of a node's label, in the picture's units. */
export const em = 17;
export const smallEm = 14.5;
/** A picture of more pieces than this cannot be read, and drawing it would hold up typing. */
export const mostPieces = 400;

export interface Arc extends Route {
  from: Rect;
  to: Rect;
  slice: Token[];
  name: Typeset;
}

export interface Drawing extends Picture {
  arcs: Arc[];
  calls: Call[];
  /** Set where the picture is cropped: what has letters is drawn only if it is all in sight. */
  inSight?(rect: Rect): boolean;
}

export const labelOf = ({ label }: GraphPiece) =>
  typeset(
    label.map((token) => (isBar(token) ? symbol('|') : token)),
    9,
  );
export const titleOf = ({ title }: Group) => typeset([symbol(title)], 9);

export const titleWidth = (group: Group) => titleOf(group).width * smallEm + 30;

/** Room for the value of one variable of a context. */
const contextWidth = 46;

const widths = {
  piece: (piece: GraphPiece) =>
    Math.max(36, labelOf(piece).width * em + 18, Math.min(piece.context.length, 3) * contextWidth),
  title: titleWidth,
};

function routeArcs(graph: Graph, picture: Picture, calls: Call[]): Arc[] {
  const router = new Router(
    picture,
    calls.map(({ corners }) => corners),
  );
  const ends = new Map<string, Pick<Arc, 'from' | 'to' | 'slice'>>();
  for (const { sender, receiver, slice } of graph.arcs) {
    const [from, to] = [picture.rects.get(sender), picture.rects.get(receiver)];
    if (!from || !to || from === to || ends.size >= mostPieces) continue;
    ends.set(`${from.x} ${from.y} ${to.x} ${to.y}`, { from, to, slice });
  }
  return [...ends.values()]
    .map((arc) => ({ ...arc, name: typeset(arc.slice, 5), curve: router.route(arc.from, arc.to) }))
    .map(({ curve, ...arc }) => ({ ...arc, ...router.label(curve, arc.name.width * smallEm + 8) }));
}

/** The tree without its arcs, which are slow to route. */
export const pictureOf = (graph: Graph, folded: Set<number>, across = false) =>
  layOut(
    { ...graph, pieces: graph.pieces.slice(0, mostPieces) },
    ({ group }) => folded.has(group),
    widths,
    across,
  );

/** The groups to fold, innermost first, for the tree to be no wider than `room`. The outermost stay open. */
export function foldsToFit(graph: Graph, room: number): Set<number> {
  const depths = new Map<number, number>();
  for (const { group, parent } of graph.groups)
    depths.set(group, parent === undefined ? 0 : (depths.get(parent) ?? 0) + 1);
  const from = (depth: number) =>
    new Set([...depths].filter(([, own]) => own >= depth).map(([group]) => group));
  const fitting = [Number.POSITIVE_INFINITY, 4, 3]
    .map(from)
    .find((folded) => pictureOf(graph, folded).width <= room);
  return fitting ?? from(2);
}

export function draw(graph: Graph, folded: Set<number>, across = false): Drawing {
  const picture = pictureOf(graph, folded, across);
  const calls = routeCalls(graph, picture);
  const arcs = routeArcs(graph, picture, calls);
  const reach = arcs.map(({ points }) =>
    bounds(points.map(({ x, y }) => ({ x: x - 12, y: y - 9, width: 24, height: 18 }))),
  );
  return { ...picture, ...bounds([picture, ...reach]), arcs, calls };
}
