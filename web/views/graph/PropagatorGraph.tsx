import { useCallback, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Graph, RunState } from '../../engine/protocol.ts';
import { groups, pointed } from '../../state/page.ts';
import { IconButton } from '../../ui/Icon.tsx';
import { onKey } from '../../ui/keys.ts';
import { figure } from '../../ui/words.ts';
import { useLastStep } from '../run/useSteps.ts';
import { type Arc, type Drawing, draw, foldsToFit, mostPieces } from './drawing.ts';
import { bounds, type Node, type Rect } from './layout.ts';
import { CallEdge, ControlToken, Edge, edgePath, GroupBox, PieceNode, SliceArc } from './parts.tsx';
import { usePanZoom } from './usePanZoom.ts';

const panPx = 60;
const zoomFactor = 1.3;

function Edges({ drawing: { nodes, boxes, places } }: { drawing: Drawing }) {
  const above = (piece: number | undefined) => places.get(piece ?? -1) as Node | undefined;
  return (
    <>
      {nodes.map((node) => {
        const from = above(node.piece.parent);
        return (
          <Edge
            key={node.piece.piece}
            from={from}
            to={node}
            held={!!from && from.piece.group !== node.piece.group && from.piece.calls !== node.piece.piece}
          />
        );
      })}
      {boxes.map(
        (box) =>
          box.folded && (
            <g key={`box${box.group.group}`} class="edge held">
              <path d={edgePath(above(box.group.owner), box)} />
            </g>
          ),
      )}
    </>
  );
}

/** One token for each place, since several copies of an abstraction can be awake at the same piece. */
function tokensOf({ places }: Drawing, graph: Graph, { awake }: RunState) {
  const tokens = new Map<Rect, { piece: number; from: Rect | undefined; context: string[] }>();
  const parents = new Map(graph.pieces.map(({ piece, parent }) => [piece, parent]));
  for (const { piece, context } of awake) {
    const [at, from] = [places.get(piece), places.get(parents.get(piece) ?? -1)];
    if (at) tokens.set(at, { piece, from: from === at ? undefined : from, context });
  }
  return tokens;
}

export function PropagatorGraph({ graph, state }: { graph: Graph; state: RunState }) {
  const svg = useRef<SVGSVGElement>(null);
  const { size, readableWidth, fit, panBy, reveal, zoomBy, untouched } = usePanZoom(svg);
  const atFirst = useMemo(() => foldsToFit(graph, readableWidth), [graph, readableWidth]);
  const [lastToggled, setLastToggled] = useState<number>();
  const folded = useMemo(() => (groups.value ? new Set(groups.value) : atFirst), [groups.value, atFirst]);
  const drawing = useMemo(() => draw(graph, folded), [graph, folded]);
  const edges = useMemo(() => <Edges drawing={drawing} />, [drawing]);
  const { position, step } = useLastStep(state);
  const tokens = tokensOf(drawing, graph, state);
  const placesOf = (pieces: number[] = []) => pieces.flatMap((piece) => drawing.places.get(piece) ?? []);
  const acted = placesOf(step?.pieces);
  const joins = ({ from, to }: { from: Rect; to: Rect }) =>
    !!step?.mimics && from === acted[0] && to === acted[1];
  // Many partners meet the few pieces of a loop, and their arcs would hide its calls.
  const isQuiet = ({ from, to }: Arc) =>
    drawing.calls.length > 0 && !placesOf(pointed.value?.pieces).some((at) => at === from || at === to);
  const revealAll = (places: Rect[]) => void (places.length > 0 && reveal(bounds(places)));

  useLayoutEffect(() => {
    fit(drawing, true);
    revealAll(drawing.boxes.filter(({ group }) => folded !== atFirst && group.group === lastToggled));
  }, [drawing, size.width, size.em]);
  // A card or an ending takes some of the height. A reader who has zoomed in keeps that view.
  useLayoutEffect(() => void (untouched() && fit(drawing, true)), [size.height]);
  useLayoutEffect(() => revealAll(acted.slice(-1)), [position, size.height]);
  useLayoutEffect(
    () => revealAll(pointed.value?.shownAt ? placesOf(pointed.value.pieces.slice(0, 1)) : []),
    [pointed.value],
  );

  // The same function each time, so that a node is drawn again only if it has changed.
  const revealNode = useCallback(reveal, [size]);

  function toggle(group: number) {
    const next = new Set(folded);
    if (!next.delete(group)) next.add(group);
    groups.value = [...next];
    setLastToggled(group);
  }
  function unfoldAll() {
    groups.value = [];
    setLastToggled(undefined);
  }
  const keys = {
    ArrowLeft: () => panBy(panPx, 0),
    ArrowRight: () => panBy(-panPx, 0),
    ArrowUp: () => panBy(0, panPx),
    ArrowDown: () => panBy(0, -panPx),
    '+': () => zoomBy(zoomFactor),
    '-': () => zoomBy(1 / zoomFactor),
  };
  const total = graph.pieces.length + graph.morePieces;

  return (
    <div class="graph" data-testid="graph">
      {/* biome-ignore lint/a11y/useSemanticElements: a picture with controls in it */}
      <svg
        ref={svg}
        role="group"
        aria-label="Propagator graph"
        data-export
        onKeyDown={(event) => onKey(event, keys)}
      >
        <g>
          {drawing.boxes.map((box) => (
            <GroupBox
              key={box.group.group}
              box={box}
              onToggle={() => toggle(box.group.group)}
              onFocus={() => reveal({ ...box, width: 80, height: 30 })}
            />
          ))}
          {edges}
          {drawing.calls.map((call, i) => (
            <CallEdge key={i} call={call} fired={joins(call)} />
          ))}
          {drawing.arcs.map((arc) => (
            <SliceArc key={arc.d} arc={arc} fired={joins(arc)} quiet={isQuiet(arc)} />
          ))}
          {drawing.nodes.map((node) => (
            <PieceNode key={node.piece.piece} node={node} awake={tokens.has(node)} onFocus={revealNode} />
          ))}
          {[...tokens].map(([at, { piece, from, context }]) => (
            <ControlToken key={piece} from={from} at={at} context={context} />
          ))}
        </g>
      </svg>
      <div class="zoom" data-chrome>
        {drawing.boxes.some((box) => box.folded) && (
          <button type="button" class="button quiet" onClick={unfoldAll}>
            Unfold all
          </button>
        )}
        <IconButton icon="plus" label="Zoom in" onClick={keys['+']} />
        <IconButton icon="minus" label="Zoom out" onClick={keys['-']} />
        <IconButton icon="fit" label="Fit the whole graph" onClick={() => fit(drawing, false)} />
      </div>
      {total > mostPieces && (
        <p class="note cut">
          The first {mostPieces} of {figure(total)} pieces.
        </p>
      )}
    </div>
  );
}
