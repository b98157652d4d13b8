import { useMemo } from 'preact/hooks';
import type { Graph, RunState, Step } from '../../engine/protocol.ts';
import { pointed } from '../../state/page.ts';
import { type Arc, type Drawing, titleWidth } from './drawing.ts';
import { type Node, type Rect, titleHeight } from './layout.ts';
import { CallEdge, ControlToken, Edge, GroupBox, PieceNode, SliceArc, Wire } from './parts.tsx';

const always = () => true;
const nothing = () => {};

function Edges({ drawing: { nodes, boxes, rects, across, inSight = always } }: { drawing: Drawing }) {
  const above = (piece: number | undefined) => rects.get(piece ?? -1) as Node | undefined;
  return (
    <>
      {nodes.map((node) => {
        const from = above(node.piece.parent);
        return (
          <Edge
            key={node.piece.piece}
            from={from}
            to={node}
            across={across}
            named={inSight(
              across
                ? { ...node, x: node.x - 34, width: node.width + 34 }
                : { ...node, y: node.y - 22, height: node.height + 22 },
            )}
            held={!!from && from.piece.group !== node.piece.group && from.piece.calls !== node.piece.piece}
          />
        );
      })}
      {boxes.map(
        (box) =>
          box.folded && (
            <g key={`box${box.group.group}`} class="edge held">
              <Wire from={above(box.group.owner)} to={box} across={across} />
            </g>
          ),
      )}
    </>
  );
}

/** One token for each node, since several copies of an abstraction can be awake at the same piece. */
function tokensOf({ rects }: Drawing, graph: Graph, { awake }: RunState) {
  const tokens = new Map<Rect, { piece: number; from: Rect | undefined; context: string[] }>();
  const parents = new Map(graph.pieces.map(({ piece, parent }) => [piece, parent]));
  for (const { piece, context } of awake) {
    const [at, from] = [rects.get(piece), rects.get(parents.get(piece) ?? -1)];
    if (at) tokens.set(at, { piece, from: from === at ? undefined : from, context });
  }
  return tokens;
}

interface Props {
  graph: Graph;
  drawing: Drawing;
  state: RunState;
  /** The step that led to the state. */
  step: Step | undefined;
  /** Pieces that look as if they were pointed at. */
  marked?: number[];
  onToggle?(group: number): void;
  /** The keyboard has come to this part of the picture. */
  onFocus?(rect: Rect): void;
}

/** The propagator graph in one state of the run, as the content of an SVG element. */
export function Tree({
  graph,
  drawing,
  state,
  step,
  marked = [],
  onToggle = nothing,
  onFocus = nothing,
}: Props) {
  const { inSight = always } = drawing;
  const edges = useMemo(() => <Edges drawing={drawing} />, [drawing]);
  const tokens = tokensOf(drawing, graph, state);
  const rectsOf = (pieces: number[] = []) => pieces.flatMap((piece) => drawing.rects.get(piece) ?? []);
  const acted = rectsOf(step?.pieces);
  const joins = ({ from, to }: { from: Rect; to: Rect }) =>
    !!step?.mimics && from === acted[0] && to === acted[1];
  // Many partners meet the few pieces of a loop, and their arcs would hide its calls.
  const isQuiet = ({ from, to }: Arc) =>
    drawing.calls.length > 0 && !rectsOf(pointed.value?.pieces).some((at) => at === from || at === to);
  return (
    <g>
      {drawing.boxes.map((box) => (
        <GroupBox
          key={box.group.group}
          box={box}
          titled={inSight({ ...box, width: titleWidth(box.group), height: titleHeight })}
          onToggle={() => onToggle(box.group.group)}
          onFocus={() => onFocus({ ...box, width: 80, height: 30 })}
        />
      ))}
      {edges}
      {drawing.calls.map((call, i) => (
        <CallEdge key={i} call={call} fired={joins(call)} />
      ))}
      {drawing.arcs.map((arc) => (
        <SliceArc key={arc.d} arc={arc} fired={joins(arc)} quiet={isQuiet(arc)} />
      ))}
      {drawing.nodes.filter(inSight).map((node) => (
        <PieceNode
          key={node.piece.piece}
          node={node}
          awake={tokens.has(node)}
          marked={marked.includes(node.piece.piece)}
          onFocus={onFocus}
        />
      ))}
      {[...tokens]
        .filter(([at]) => inSight({ ...at, height: at.height + 13 }))
        .map(([at, { piece, from, context }]) => (
          <ControlToken key={piece} from={from} to={at} across={drawing.across} context={context} />
        ))}
    </g>
  );
}
