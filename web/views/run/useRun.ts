import { useLayoutEffect, useRef } from 'preact/hooks';
import type { RunState } from '../../engine/protocol.ts';
import { program, run, startRun, stop } from '../../state/page.ts';

/** The run on show. That of the last program stays until the next is ready, so nothing is drawn anew. */
export function useShownRun(): RunState | undefined {
  const last = useRef<RunState>();
  last.current = program.value && (run.value ?? last.current);
  return last.current;
}

/** Likewise, for the view that starts it and stops it. */
export function useRun(): RunState | undefined {
  useLayoutEffect(() => void startRun(), [program.value]);
  useLayoutEffect(() => stop, []);
  return useShownRun();
}
