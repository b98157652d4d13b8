import { batch, computed, signal } from '@preact/signals';
import type { RunState } from '../engine/protocol.ts';
import type { Results } from './results.ts';
import type { Unit } from './snapshot.ts';
import type { Store } from './store.ts';

/** A request to the engine that leaves its run in another state. Without a reply, nothing has moved. */
export type Move = () => Promise<RunState | undefined>;

export type Run = ReturnType<typeof createRun>;

const lookAhead = 200;

/** The run of the program on show. Every change of it goes through `move`. */
export function createRun({ path, seed, listening }: Store, { ask, current, program, sameProgram }: Results) {
  /** Absent until the run of the present program is first looked at or moved: see `startRun`. */
  const run = signal<RunState | undefined>(undefined);
  const motion = signal<'still' | 'playing' | 'rushing'>('still');

  const position = computed(() => run.value?.target.steps ?? 0);
  const canStepBack = computed(() => position.value > 0);
  const scheduler = () => ({ seed: seed.peek(), listening: listening.peek() });
  const goesOn = ({ target, offers }: RunState) =>
    target.enabled.length > 0 || (listening.value && offers[0]?.direction === 'out');
  const canStepForward = computed(() => {
    if (!run.value) return program.value !== undefined;
    return position.value < run.value.length || goesOn(run.value);
  });

  const advance = (count: number, unit: Unit) => ask('advance', { count, unit, ...scheduler() });

  /** Records the steps to come and returns, so that the timeline shows the future and can be dragged into it. */
  async function withFuture(state: RunState): Promise<RunState | undefined> {
    const atFrontier = state.target.steps === state.length && goesOn(state);
    if (!atFrontier || motion.peek() === 'rushing') return state;
    const [, back] = await Promise.all([
      advance(lookAhead, 'step'),
      ask('seek', { position: state.target.steps }),
    ]);
    return back;
  }

  let lastMove = Promise.resolve(false);

  /** Moves wait their turn, since each starts where the one before ends. Resolves to whether it moved. */
  function move(request: Move): Promise<boolean> {
    const stillShown = sameProgram();
    lastMove = lastMove.then(async () => {
      const reached = stillShown() ? await request() : undefined;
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

  /** Fills `run`, by following the steps that the store holds. */
  async function startRun(): Promise<void> {
    if (!run.peek())
      await move(
        async () => run.peek() ?? ask('replay', { path: path.peek(), ahead: lookAhead, ...scheduler() }),
      );
  }

  return { run, motion, position, canStepBack, canStepForward, scheduler, advance, move, startRun };
}
