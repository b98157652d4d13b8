import type { RunState, Step } from '../../engine/protocol.ts';
import { ask } from '../../state/page.ts';
import { useRunQuery } from '../../ui/useQuery.ts';

export interface Steps {
  /** The state that they were asked for in. */
  state: RunState;
  first: number;
  steps: Step[];
}

/** The recorded steps from `first` up to `last`, counted from 0. */
export function useSteps(state: RunState, first: number, last: number): Steps | undefined {
  return useRunQuery(async () => {
    const steps = last > first ? await ask('timeline', { first, count: last - first }) : [];
    return steps && { state, first, steps };
  }, [state, first, last]);
}

/** The step that led to the state. */
export function useLastStep(state: RunState): { position: number; step?: Step } {
  const position = state.target.steps;
  const found = useSteps(state, Math.max(0, position - 1), position);
  return { position: found?.state.target.steps ?? 0, step: found?.steps[0] };
}
