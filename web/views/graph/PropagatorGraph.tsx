import { useCallback, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Graph, RunState } from '../../engine/protocol.ts';
import { groups, pointed } from '../../state/page.ts';
import { IconButton } from '../../ui/Icon.tsx';
import { onKey } from '../../ui/keys.ts';
import { figure } from '../../ui/words.ts';
import { useLastStep } from '../run/useSteps.ts';
import { draw, foldsToFit, mostPieces } from './drawing.ts';
import { bounds, type Rect } from './layout.ts';
import { Tree } from './Tree.tsx';
import { usePanZoom } from './usePanZoom.ts';

const panPx = 60;
const zoomFactor = 1.3;

export function PropagatorGraph({ graph, state }: { graph: Graph; state: RunState }) {
  const svg = useRef<SVGSVGElement>(null);
  const { size, readableWidth, fit, panBy, reveal, zoomBy, untouched } = usePanZoom(svg);
  const atFirst = useMemo(() => foldsToFit(graph, readableWidth), [graph, readableWidth]);
  const [lastToggled, setLastToggled] = useState<number>();
  const folded = useMemo(() => (groups.value ? new Set(groups.value) : atFirst), [groups.value, atFirst]);
  const drawing = useMemo(() => draw(graph, folded), [graph, folded]);
  const { position, step } = useLastStep(state);
  const rectsOf = (pieces: number[] = []) => pieces.flatMap((piece) => drawing.rects.get(piece) ?? []);
  const acted = rectsOf(step?.pieces);
  const revealAll = (rects: Rect[]) => void (rects.length > 0 && reveal(bounds(rects)));

  useLayoutEffect(() => {
    fit(drawing, true);
    revealAll(drawing.boxes.filter(({ group }) => folded !== atFirst && group.group === lastToggled));
  }, [drawing, size.width, size.em]);
  // A card or an ending takes some of the height. A reader who has zoomed in keeps that view.
  useLayoutEffect(() => void (untouched() && fit(drawing, true)), [size.height]);
  useLayoutEffect(() => revealAll(acted.slice(-1)), [position, size.height]);
  useLayoutEffect(
    () => revealAll(pointed.value?.shownAt ? rectsOf(pointed.value.pieces.slice(0, 1)) : []),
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
        <Tree
          graph={graph}
          drawing={drawing}
          state={state}
          step={step}
          onToggle={toggle}
          onFocus={revealNode}
        />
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
