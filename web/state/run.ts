import { batch, computed, effect, signal } from '@preact/signals';
import type { Leg, Request, RunState } from '../engine/protocol.ts';
import { ask, current, program } from './analysis.ts';
import { path } from './store.ts';

type Move = 'replay' | 'seek' | 'fire' | 'advance' | 'retreat';

/** Absent until the run of the present program is first looked at or moved: see `startRun`. */
export const run = signal<RunState | undefined>(undefined);
export const motion = signal<'still' | 'playing' | 'rushing'>('still');
/** With a seed, new steps are chosen at random. */
export const seed = signal<number | undefined>(undefined);
/** Whether playing shows every step, or only those that mimic the source. */
export const unit = signal<'step' | 'source'>('step');

export const position = computed(() => run.value?.target.steps ?? 0);
export const canStepBack = computed(() => position.value > 0);
export const canStepForward = computed(() => {
  if (!run.value) return program.value !== undefined;
  const { target, length } = run.value;
  return target.steps < length || (target.enabled.length > 0 && !['error', 'limit'].includes(target.status));
});

const playPauseMs = 750;
const rushSliceMs = 40;
const mostStepsPerCall = 1_000_000;

/** Counts the motions, so that one which was stopped does not go on beside its successor. */
let motions = 0;

export function stop(): void {
  motions += 1;
  motion.value = 'still';
}

effect(() => {
  void program.value;
  run.value = undefined;
  stop();
});

/** Resolves to whether the position changed. */
async function move<M extends Move>(operation: M, request: Request<M>): Promise<boolean> {
  const state = await ask(operation, request);
  if (!state) return false;
  const moved = state.target.steps !== position.peek();
  batch(() => {
    run.value = state;
    if (current.peek()) path.value = state.path;
  });
  return moved;
}

function byHand<M extends Move>(operation: M, request: Request<M>): Promise<boolean> {
  stop();
  return move(operation, request);
}

const forward = (count: number, by: 'step' | 'source') => ({ count, unit: by, seed: seed.peek() });

/** Fills `run` without moving it. */
export async function startRun(): Promise<void> {
  if (!run.peek()) await move('advance', forward(0, 'step'));
}

export const replay = (legs: Leg[]) => byHand('replay', { path: legs });
export const fire = (side: 'source' | 'target', choice: number) => byHand('fire', { side, choice });
export const seek = (to: number) => byHand('seek', { position: to });
export const stepForward = (by: 'step' | 'source' = 'step') => byHand('advance', forward(1, by));

/** Moves are taken in turn, since each starts from where the one before it ends. */
let lastMove = Promise.resolve(false);

function inTurn(action: () => Promise<boolean>): Promise<boolean> {
  lastMove = lastMove.then(action);
  return lastMove;
}

export function stepBack(by: 'step' | 'source' = 'step'): Promise<boolean> {
  return inTurn(() => (by === 'source' ? byHand('retreat', {}) : seek(Math.max(0, position.peek() - 1))));
}

/** Goes to a position, taking new steps if it lies beyond those recorded. */
export function goTo(to: number): Promise<boolean> {
  return inTurn(() => {
    const ahead = to - position.peek();
    return ahead > 0 ? byHand('advance', forward(Math.min(ahead, mostStepsPerCall), 'step')) : seek(to);
  });
}

async function keepMoving(kind: 'playing' | 'rushing', once: () => Promise<boolean>): Promise<void> {
  stop();
  const mine = motions;
  motion.value = kind;
  let moved = true;
  while (moved && motions === mine && canStepForward.peek()) moved = await once();
  if (motions === mine) stop();
}

export function play(): Promise<void> {
  return keepMoving('playing', async () => {
    const moved = await move('advance', forward(1, unit.peek()));
    if (canStepForward.peek()) await new Promise((resolve) => setTimeout(resolve, playPauseMs));
    return moved;
  });
}

/** Runs in slices of time, so that an endless run can be watched and stopped. */
export function runToEnd(): Promise<void> {
  let count = 256;
  return keepMoving('rushing', async () => {
    const started = performance.now();
    const moved = await move('advance', forward(count, 'step'));
    const quick = performance.now() - started < rushSliceMs;
    count = quick ? Math.min(count * 2, mostStepsPerCall) : Math.ceil(count / 2);
    return moved;
  });
}
