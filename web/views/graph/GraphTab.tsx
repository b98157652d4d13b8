import { useEffect, useRef, useState } from 'preact/hooks';
import type { Graph } from '../../engine/protocol.ts';
import { ask, picture, text } from '../../state/page.ts';
import { Switch } from '../../ui/controls.tsx';
import { useQuery } from '../../ui/useQuery.ts';
import { Outside } from '../run/Outside.tsx';
import { Transport } from '../run/Transport.tsx';
import { useRun } from '../run/useRun.ts';
import { fontsReady } from '../svg/typeset.ts';
import { PropagatorGraph } from './PropagatorGraph.tsx';
import { SequenceChart } from './SequenceChart.tsx';
import './graph.css';

const pictures = { tree: 'Tree', chart: 'Sequence' };

const quickPieces = 100;
const pauseMs = 400;

/** Drawing a large graph takes several frames, so it waits for a pause in the typing. */
function useUnhurried(graph: Graph | undefined): Graph | undefined {
  const shown = useRef(graph);
  const [settled, setSettled] = useState(graph);
  if (!graph || !shown.current || graph.pieces.length <= quickPieces || graph === settled)
    shown.current = graph;
  const waits = shown.current !== graph;
  useEffect(() => {
    const timer = waits ? setTimeout(() => setSettled(graph), pauseMs) : undefined;
    return () => clearTimeout(timer);
  }, [graph, waits && text.value]);
  return shown.current;
}

export function GraphTab() {
  const state = useRun();
  const graph = useUnhurried(useQuery(() => fontsReady().then(() => ask('graph', {})), []));
  if (!state || !graph) return null;
  return (
    <>
      <Transport state={state} twoSided={picture.value === 'chart'}>
        <Switch
          label="Picture"
          options={pictures}
          value={picture.value}
          onChange={(next) => (picture.value = next)}
        />
      </Transport>
      {picture.value === 'tree' ? (
        <PropagatorGraph graph={graph} state={state} />
      ) : (
        <SequenceChart state={state} />
      )}
      <Outside state={state} />
    </>
  );
}
