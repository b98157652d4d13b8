import type { Graph, GraphPiece } from '../../engine/protocol.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export type Group = Graph['groups'][number];

export interface Node extends Rect {
  piece: GraphPiece;
}

export interface Box extends Rect {
  group: Group;
  folded: boolean;
}

/** The frame round a loop's box that its calls follow: along the foot, and up one side. */
interface Rail extends Rect {
  onRight: boolean;
}

export interface Picture extends Rect {
  /** Whether threads run from left to right, and not downwards. */
  across: boolean;
  nodes: Node[];
  /** Outer boxes come before those inside them. */
  boxes: Box[];
  /** Where each piece is: its own node, or the folded box that hides it. */
  rects: Map<number, Rect>;
  /** By the first piece of the loop. They are not mirrored. */
  rails: Map<number, Rail>;
}

export interface Widths {
  piece(piece: GraphPiece): number;
  title(group: Group): number;
}

export const nodeHeight = 30;
export const titleHeight = 22;
/** Between a piece and the next, and between two threads. Across, names stand along the edges and on the arcs between. */
export const gapsOf = (across: boolean) => (across ? { row: 46, column: 58 } : { row: 30, column: 20 });
type Gaps = ReturnType<typeof gapsOf>;
const padding = 9;
const railGap = 13;
/** Longer than any picture is tall. */
const farDown = 1e7;

/** A drawn subtree. Its root's middle is at x = 0, and `outline` is what its neighbours must keep clear of. */
interface Subtree {
  all: Rect[];
  outline: Rect[];
  /** The ways down from its calls to loops further out, which must stay clear too. */
  drops: (Rect & { callee: number })[];
}

export const middle = ({ x, width }: Rect) => x + width / 2;

/** A picture that runs across is laid out downwards, and then mirrored in the diagonal. */
export const mirrored = ({ x, y, width, height }: Rect): Rect => ({
  x: y,
  y: x,
  width: height,
  height: width,
});

export function bounds(rects: Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  const right = Math.max(...rects.map((rect) => rect.x + rect.width));
  const bottom = Math.max(...rects.map((rect) => rect.y + rect.height));
  return { x, y, width: right - x, height: bottom - y };
}

function move({ all }: Subtree, dx: number, dy: number) {
  for (const rect of all) {
    rect.x += dx;
    rect.y += dy;
  }
}

function clearance(left: Rect[], right: Rect[], gap: number): number {
  let shift = 0;
  for (const a of left) {
    for (const b of right) {
      const level = a.y < b.y + b.height + padding && b.y < a.y + a.height + padding;
      if (level) shift = Math.max(shift, a.x + a.width + gap - b.x);
    }
  }
  return shift;
}

/** Sets subtrees side by side as closely as their outlines allow, centred on the first `centred` of them. */
function row(subtrees: Subtree[], centred: number, gaps: Gaps): Subtree {
  const joined: Subtree = { all: [], outline: [], drops: [] };
  const roots = subtrees.map((subtree) => {
    const shift = clearance(
      [...joined.outline, ...joined.drops],
      [...subtree.outline, ...subtree.drops],
      gaps.column,
    );
    move(subtree, shift, 0);
    joined.all.push(...subtree.all);
    joined.outline.push(...subtree.outline);
    joined.drops.push(...subtree.drops);
    return shift;
  });
  const edges = { x: 0, y: -gaps.row, width: roots.at(-1) ?? 0, height: gaps.row };
  if (roots.length > 0) for (const list of [joined.all, joined.outline]) list.push(edges);
  move(joined, -(roots[centred - 1] ?? 0) / 2, 0);
  return joined;
}

function groupBy<T>(items: T[], key: (item: T) => number | undefined): Map<number | undefined, T[]> {
  const groups = new Map<number | undefined, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return groups;
}

/** A tidy tree: a thread runs straight down, and what a piece holds stands in boxes to its right. */
export function layOut(
  graph: Graph,
  folded: (group: Group) => boolean,
  widths: Widths,
  across = false,
): Picture {
  const gaps = gapsOf(across);
  const sized = (length: number) => {
    const [width, height] = across ? [nodeHeight, length] : [length, nodeHeight];
    return { x: -width / 2, y: 0, width, height };
  };
  const groupOf = new Map(graph.pieces.map(({ piece, group }) => [piece, group]));
  const starts = ({ parent, group }: GraphPiece) => parent === undefined || groupOf.get(parent) !== group;
  const successors = groupBy(
    graph.pieces.filter((piece) => !starts(piece)),
    ({ parent }) => parent,
  );
  const firsts = groupBy(graph.pieces.filter(starts), ({ group }) => group);
  const held = groupBy(
    graph.groups.filter(({ group }) => firsts.has(group)),
    ({ owner }) => owner,
  );
  const nodes: Node[] = [];
  const boxes: Box[] = [];
  const rails = new Map<number, Rail>();
  const parentOf = new Map(graph.pieces.map(({ piece, parent }) => [piece, parent]));
  const callsBack = ({ piece, calls }: GraphPiece) =>
    calls !== undefined && parentOf.has(calls) && parentOf.get(calls) !== piece;
  const called = new Set(graph.pieces.filter(callsBack).map(({ calls }) => calls));

  /** Definitions that call each other stand side by side, and each has its rail at a depth of its own below all. */
  function drawGroups(groups: Group[]): Subtree[] {
    const drawn = groups.map(drawGroup);
    const starts = groups.map(({ group }) => firsts.get(group)?.[0]?.piece ?? -1);
    let floor = Math.max(...drawn.map(({ outline }) => bounds(outline).height));
    for (const [i, subtree] of drawn.entries()) {
      const start = starts[i] ?? -1;
      subtree.drops = subtree.drops.filter(({ callee }) => !starts.includes(callee));
      if (!called.has(start)) continue;
      const { x, width } = bounds(subtree.outline);
      const onRight = i > 0;
      floor += railGap;
      const rail = { x: onRight ? x : x - railGap, y: 0, width: width + railGap, height: floor, onRight };
      rails.set(start, rail);
      for (const list of [subtree.all, subtree.outline]) list.push(rail);
    }
    return drawn;
  }

  function drawPiece(piece: GraphPiece): Subtree {
    const node = { piece, ...sized(widths.piece(piece)) };
    nodes.push(node);
    const next = (successors.get(piece.piece) ?? []).map(drawPiece);
    const inside = drawGroups(held.get(piece.piece) ?? []);
    const below = row([...next, ...inside], next.length || inside.length, gaps);
    move(below, 0, node.height + gaps.row);
    const drop = callsBack(piece)
      ? [{ x: 0, y: 0, width: 0, height: farDown, callee: piece.calls ?? -1 }]
      : [];
    return {
      all: [node, ...drop, ...below.all],
      outline: [node, ...below.outline],
      drops: [...drop, ...below.drops],
    };
  }

  function drawContent(group: number): Subtree {
    const roots = (firsts.get(group) ?? []).map(drawPiece);
    return row(roots, roots.length, gaps);
  }

  function drawGroup(group: Group): Subtree {
    const width = widths.title(group);
    const box = { group, folded: folded(group), ...sized(width) };
    boxes.push(box);
    if (box.folded) return { all: [box], outline: [box], drops: [] };
    const content = drawContent(group.group);
    move(content, 0, across ? gaps.row - padding : titleHeight + 2);
    // The title stands to the left of the edge that enters the box or, across, above all that is in it.
    const title = across
      ? { ...box, x: bounds(content.outline).x - titleHeight + padding / 2, height: width - padding }
      : { ...box, x: padding - width };
    const inner = bounds([title, ...content.outline]);
    Object.assign(box, {
      x: inner.x - padding,
      width: inner.width + 2 * padding,
      height: inner.y + inner.height + padding,
    });
    return { all: [box, ...content.all], outline: [box], drops: content.drops };
  }

  const whole = bounds(drawContent(0).outline);
  // The keyboard meets them in the order of the text.
  nodes.sort((a, b) => a.piece.piece - b.piece.piece);
  boxes.sort((a, b) => a.group.group - b.group.group);
  if (across) for (const rect of [whole, ...nodes, ...boxes]) Object.assign(rect, mirrored(rect));
  return { ...whole, across, nodes, boxes, rails, rects: rectsOf(graph, nodes, boxes) };
}

function rectsOf({ pieces }: Graph, nodes: Node[], boxes: Box[]): Map<number, Rect> {
  const rects = new Map<number, Rect>(nodes.map((node) => [node.piece.piece, node]));
  const boxOf = new Map(boxes.map((box) => [box.group.group, box]));
  for (const { piece, group, parent = -1 } of pieces) {
    const rect = rects.get(piece) ?? boxOf.get(group) ?? rects.get(parent);
    if (rect) rects.set(piece, rect);
  }
  return rects;
}
