import { batch, computed, effect, signal } from '@preact/signals';
import type { Leg, RunState } from '../engine/protocol.ts';
import { ask, current, program } from './analysis.ts';
import { path } from './store.ts';

/** What counts as one step: any, or only one that mimics the source. */
type Unit = 'step' | 'source';

/** Absent until the run of the present program is first looked at or moved: see `startRun`. */
export const run = signal<RunState | undefined>(undefined);
export const motion = signal<'still' | 'playing' | 'rushing'>('still');
/** With a seed, new steps are chosen at random. */
export const seed = signal<number | undefined>(undefined);
export const unit = signal<Unit>('step');

export const position = computed(() => run.value?.target.steps ?? 0);
export const canStepBack = computed(() => position.value > 0);
export const canStepForward = computed(() => {
  if (!run.value) return program.value !== undefined;
  const { target, length } = run.value;
  return target.steps < length || (target.enabled.length > 0 && !['error', 'limit'].includes(target.status));
});

const lookAhead = 200;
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

const forward = (count: number, by: Unit) => ({ count, unit: by, seed: seed.peek() });

/** Records the steps to come and returns, so that the timeline shows the future and can be dragged into it. */
async function withFuture(state: RunState): Promise<RunState | undefined> {
  const atFrontier = state.target.steps === state.length && state.target.enabled.length > 0;
  if (!atFrontier || motion.peek() === 'rushing') return state;
  const [, back] = await Promise.all([
    ask('advance', forward(lookAhead, 'step')),
    ask('seek', { position: state.target.steps }),
  ]);
  return back;
}

type Move = () => Promise<RunState | undefined>;

let lastMove = Promise.resolve(false);

/** Moves wait their turn, since each starts where the one before ends. Resolves to whether it moved. */
function move(request: Move): Promise<boolean> {
  const meant = program.peek();
  lastMove = lastMove.then(async () => {
    const reached = program.peek() === meant ? await request() : undefined;
    const state = reached && (await withFuture(reached));
    if (!state) return false;
    const moved = state.target.steps !== position.peek();
    batch(() => {
      run.value = state;
      if (current.peek()) path.value = state.path;
    });
    return moved;
  });
  return lastMove;
}

function byHand(request: Move): Promise<boolean> {
  stop();
  return move(request);
}

const advancing = (count: number, by: Unit) => () => ask('advance', forward(count, by));

/** Fills `run`, by following the steps that the store holds. */
export async function startRun(): Promise<void> {
  if (!run.peek()) await move(async () => run.peek() ?? ask('replay', { path: path.peek() }));
}

export const replay = (legs: Leg[]) => byHand(() => ask('replay', { path: legs }));
export const stepForward = (by: Unit = 'step') => byHand(advancing(1, by));

export function stepBack(by: Unit = 'step'): Promise<boolean> {
  if (by === 'source') return byHand(() => ask('retreat', {}));
  return byHand(() => ask('seek', { position: Math.max(0, position.peek() - 1) }));
}

/** A choice means a step only in the state that listed it, so a second click on one list is ignored. */
export function fire(side: 'source' | 'target', choice: number): Promise<boolean> {
  const listed = run.peek();
  return byHand(async () => (run.peek() === listed ? ask('fire', { side, choice }) : undefined));
}

let destination = 0;

/** Goes to a position, taking new steps if it lies beyond those recorded. Of several in a row, the last counts. */
export function goTo(to: number): Promise<boolean> {
  destination = to;
  return byHand(async () => {
    if (destination !== to) return undefined;
    if (to <= (run.peek()?.length ?? 0)) return ask('seek', { position: to });
    return ask('advance', forward(Math.min(to - position.peek(), mostStepsPerCall), 'step'));
  });
}

/** The future that was recorded under the old seed is dropped. */
export function setSeed(next: number | undefined): Promise<boolean> {
  seed.value = next;
  return byHand(() => ask('replay', { path: run.peek()?.path ?? [] }));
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
    const moved = await move(advancing(1, unit.peek()));
    if (canStepForward.peek()) await new Promise((resolve) => setTimeout(resolve, playPauseMs));
    return moved;
  });
}

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** Runs in slices of time, so that an endless run can be watched and stopped. */
export function runToEnd(): Promise<void> {
  let count = 256;
  return keepMoving('rushing', async () => {
    // A large state costs time just to be shown. Slices grow with that cost, or the run would only be shown.
    const [, showingMs] = await timed(() => ask('advance', forward(0, 'step')));
    const steps = motion.peek() === 'rushing' ? count : 0;
    const [moved, movingMs] = await timed(() => move(advancing(steps, 'step')));
    const quick = movingMs < Math.max(rushSliceMs, 2 * showingMs);
    count = quick ? Math.min(count * 2, mostStepsPerCall) : Math.ceil(count / 2);
    return moved;
  });
}
