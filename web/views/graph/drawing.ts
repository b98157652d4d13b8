import type { Graph, GraphPiece, Token } from '../../engine/protocol.ts';
import { symbol } from '../notation.ts';
import { type Typeset, typeset } from '../svg/typeset.ts';
import { type Route, Router } from './arcs.ts';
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
}

export const labelOf = ({ label }: GraphPiece) => typeset(label, 9);
export const titleOf = ({ title }: Group) => typeset([symbol(title)], 9);

const widths = {
  piece: (piece: GraphPiece) => Math.max(38, labelOf(piece).width * em + 20),
  title: (group: Group) => titleOf(group).width * smallEm + 30,
};

function routeArcs(graph: Graph, picture: Picture): Arc[] {
  const router = new Router(picture);
  const ends = new Map<string, Pick<Arc, 'from' | 'to' | 'slice'>>();
  for (const { sender, receiver, slice } of graph.arcs) {
    const [from, to] = [picture.places.get(sender), picture.places.get(receiver)];
    if (!from || !to || from === to || ends.size >= mostPieces) continue;
    ends.set(`${from.x} ${from.y} ${to.x} ${to.y}`, { from, to, slice });
  }
  return [...ends.values()]
    .map((arc) => ({ ...arc, name: typeset(arc.slice, 5), curve: router.route(arc.from, arc.to) }))
    .map(({ curve, ...arc }) => ({ ...arc, ...router.label(curve, arc.name.width * smallEm + 8) }));
}

export function draw(graph: Graph, folded: Set<number>): Drawing {
  const shown = { ...graph, pieces: graph.pieces.slice(0, mostPieces) };
  const picture = layOut(shown, ({ group }) => folded.has(group), widths);
  const arcs = routeArcs(graph, picture);
  const reach = arcs.map(({ points }) =>
    bounds(points.map(({ x, y }) => ({ x: x - 12, y: y - 9, width: 24, height: 18 }))),
  );
  return { ...picture, ...bounds([picture, ...reach]), arcs };
}
