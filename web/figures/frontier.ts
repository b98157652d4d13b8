import type { RunState } from '../engine/protocol.ts';
import type { Unit } from '../state/snapshot.ts';
import { useSteps } from '../views/run/useSteps.ts';

const mostAhead = 200;

/** Whether a click has nothing more to show, so that only the outside can make the run go on. */
export function useAtFrontier(state: RunState, unit: Unit): boolean {
  const position = state.target.steps;
  const ahead = useSteps(state, position, Math.min(state.length, position + mostAhead));
  if (position === state.length) return true;
  return unit === 'source' && ahead?.state === state && !ahead.steps.some(({ mimics }) => mimics);
}
