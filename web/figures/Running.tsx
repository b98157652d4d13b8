import type { VNode } from 'preact';
import type { RunState } from '../engine/protocol.ts';
import { useRun } from '../views/run/useRun.ts';

/** Draws its content for the state of the run, once there is one. */
export function Running({ children }: { children: (state: RunState) => VNode }) {
  const state = useRun();
  return state ? children(state) : null;
}
