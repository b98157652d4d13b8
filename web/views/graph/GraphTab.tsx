import { signal } from '@preact/signals';
import { Switch } from '../../app/controls.tsx';
import { ask } from '../../state/analysis.ts';
import { useQuery } from '../../state/useAnswer.ts';
import { Ending } from '../run/Ending.tsx';
import { Transport, useRun } from '../run/Transport.tsx';
import { fontsReady } from '../svg/typeset.ts';
import { PropagatorGraph } from './PropagatorGraph.tsx';
import { SequenceChart } from './SequenceChart.tsx';
import './graph.css';

const pictures = { tree: 'Tree', chart: 'Sequence' };
const picture = signal<keyof typeof pictures>('tree');

export function GraphTab() {
  const state = useRun();
  const graph = useQuery(() => fontsReady.then(() => ask('graph', {})), []);
  if (!state || !graph) return null;
  const Picture = picture.value === 'tree' ? PropagatorGraph : SequenceChart;
  return (
    <>
      <Transport state={state}>
        <Switch
          label="Picture"
          options={pictures}
          value={picture.value}
          onChange={(next) => (picture.value = next)}
        />
      </Transport>
      <Picture graph={graph} state={state} />
      <Ending state={state} />
    </>
  );
}
