/** The propagator graph, running down or across as the frame's shape asks. */

import { useMemo, useRef } from 'preact/hooks';
import type { Graph, RunState } from '../engine/protocol.ts';
import { groups } from '../state/page.ts';
import { type Drawing, draw, pictureOf, smallEm } from '../views/graph/drawing.ts';
import { bounds, type Rect } from '../views/graph/layout.ts';
import { Tree } from '../views/graph/Tree.tsx';
import { useLastStep } from '../views/run/useSteps.ts';
import { Running } from './Running.tsx';
import '../views/graph/graph.css';
import type { Extent } from './arrange.ts';
import type { Measurer, Room } from './measurer.ts';

/** In the picture's units: room for a context under the last row, and for the name on the first edge. */
const margin = 14;

/** The smallest letters of a picture are those of the figure. */
const inEm = ({ width, height }: Extent) => ({
  width: (width + 2 * margin) / smallEm,
  height: (height + 2 * margin) / smallEm,
});

/** The groups to fold for the tree to fit, innermost first. Those that hold a touched piece stay open. */
function foldsAround(graph: Graph, touched: number[], across: boolean, view: Extent): Set<number> {
  const parents = new Map(graph.groups.map(({ group, parent }) => [group, parent]));
  const lineage = (group: number | undefined): number[] =>
    group === undefined ? [] : [group, ...lineage(parents.get(group))];
  const open = new Set(
    graph.pieces.filter(({ piece }) => touched.includes(piece)).flatMap(({ group }) => lineage(group)),
  );
  const from = (depth: number) =>
    new Set([...parents.keys()].filter((group) => !open.has(group) && lineage(group).length > depth));
  const fits = (folded: Set<number>) => {
    const { width, height } = pictureOf(graph, folded, across);
    return width <= view.width && height <= view.height;
  };
  return [4, 3, 2].map(from).find(fits) ?? from(1);
}

/** Where a view of this size starts along one axis: as near to where it was as shows the action. */
function startOf(axis: 'x' | 'y', whole: Rect, action: Rect, size: Extent, before = whole[axis]): number {
  const side = axis === 'x' ? 'width' : 'height';
  const centredOn = (rect: Rect) => rect[axis] + (rect[side] - size[side]) / 2;
  if (whole[side] <= size[side]) return centredOn(whole);
  const inSight = action[axis] >= before && action[axis] + action[side] <= before + size[side];
  const wanted = inSight ? before : centredOn(action);
  return Math.max(whole[axis], Math.min(wanted, whole[axis] + whole[side] - size[side]));
}

const grown = ({ x, y, width, height }: Rect, by: number) => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

const holds = (outer: Rect, inner: Rect) =>
  inner.x >= outer.x - 0.5 &&
  inner.y >= outer.y - 0.5 &&
  inner.x + inner.width <= outer.x + outer.width + 0.5 &&
  inner.y + inner.height <= outer.y + outer.height + 0.5;

/** Edges run out of the picture, to show that it goes on. What has letters is shown whole or not at all. */
function cropped(drawing: Drawing, view: Rect): Drawing {
  const sight = (rect: Rect) => holds(view, rect);
  const arcs = drawing.arcs.filter(({ from, to }) => sight(from) || sight(to));
  const labelled = ({ label }: Drawing['arcs'][number]) =>
    label && sight({ x: label.x - 16, y: label.y - 10, width: 32, height: 20 }) ? label : undefined;
  return { ...drawing, arcs: arcs.map((arc) => ({ ...arc, label: labelled(arc) })), inSight: sight };
}

interface Props {
  graph: Graph;
  whole: Drawing;
  marked: number[];
  room: Room;
}

function Following({ graph, whole, marked, room, state }: Props & { state: RunState }) {
  const { step } = useLastStep(state);
  const size = { width: room.width * smallEm, height: room.height * smallEm };
  const touched = step ? [...step.pieces].reverse() : marked;
  const fits = holds({ ...grown(whole, margin), ...size }, grown(whole, margin));
  const folded = fits ? [] : [...foldsAround(graph, touched, whole.across, size)];
  const drawing = useMemo(
    () => (fits ? whole : draw(graph, new Set(folded), whole.across)),
    [whole, fits, String(folded)],
  );

  const rects = touched
    .flatMap((piece) => drawing.rects.get(piece) ?? [])
    .map((at) => grown(at, 2.5 * margin));
  const both = bounds(rects.length > 0 ? rects : [{ x: 0, y: 0, width: 0, height: 0 }]);
  const action = both.width <= size.width && both.height <= size.height ? both : (rects[0] ?? both);
  const all = grown(drawing, margin);
  const last = useRef<Rect>();
  const start = (axis: 'x' | 'y') => startOf(axis, all, action, size, last.current?.[axis]);
  const view = { x: start('x'), y: start('y'), ...size };
  last.current = view;
  const viewBox = `${view.x} ${view.y} ${view.width} ${view.height}`;
  const shown = useMemo(() => (fits ? drawing : cropped(drawing, view)), [drawing, viewBox]);
  return (
    <div class="graph" data-testid="graph">
      {/* biome-ignore lint/a11y/useSemanticElements: a picture whose parts can be pointed at */}
      <svg role="group" aria-label="Propagator graph" viewBox={viewBox}>
        <Tree graph={graph} drawing={shown} state={state} step={step} marked={marked} />
      </svg>
    </div>
  );
}

export const tree = (graph: Graph, marked: number[]): Measurer => ({
  settings: () =>
    [false, true].map((across) => {
      const whole = draw(graph, new Set(groups.peek()), across);
      return {
        ...inEm(whole),
        // Downwards is how the page draws it.
        cost: across ? 1 : 0,
        draw: (room) => (
          <Running>{(state) => <Following {...{ graph, whole, marked, room, state }} />}</Running>
        ),
      };
    }),
});
