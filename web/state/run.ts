import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { RunState } from '../engine/protocol.ts';
import type { Path } from './path.ts';
import type { Program, Results } from './results.ts';
import { sameValue, type Unit } from './snapshot.ts';
import type { Store } from './store.ts';

/** A request to the engine that leaves its run in another state. Without a reply, nothing has moved. */
export type Move = () => Promise<RunState | undefined>;

export type Run = ReturnType<typeof createRun>;

const lookAhead = 200;

/** Whether a click has no recorded step left to show. */
export const isAtFrontier = ({ target, length, lastSourceStep }: RunState, unit: Unit) =>
  target.steps >= (unit === 'source' ? lastSourceStep : length);

/** The run of the program on show. Every change of it goes through `move`. */
export function createRun(
  { path, seed, listening }: Store,
  { ask, current, program, sameProgram }: Results,
  sourceAlone: ReadonlySignal<boolean>,
) {
  /** Absent until the run of the present program is first looked at or moved: see `startRun`. */
  const run = signal<RunState | undefined>(undefined);
  const motion = signal<'still' | 'playing' | 'rushing'>('still');

  const position = computed(() => run.value?.target.steps ?? 0);
  // With the source alone on show, a step is one that changes it.
  const canStepBack = computed(() => {
    if (!run.value || !sourceAlone.value) return position.value > 0;
    // A step that ends in an error is on the timeline, though the source does not count it.
    return run.value.source.steps > 0 || run.value.sourceSteps.some((step) => step <= position.value);
  });
  const scheduler = () => ({ seed: seed.peek(), listening: listening.peek() });
  const goesOn = (state: RunState, side: 'source' | 'target' = 'target') =>
    state[side].enabled.length > 0 || (listening.value && state.offers[0]?.direction === 'out');
  const canStepForward = computed(() => {
    if (!run.value) return program.value !== undefined;
    const alone = sourceAlone.value;
    return (
      !isAtFrontier(run.value, alone ? 'source' : 'step') || goesOn(run.value, alone ? 'source' : 'target')
    );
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

  /**
   * The run as the visitor last left it, and its program. Each later text or form starts from this and not from what
   * fitted the one before, so a slip that cuts the conversation short loses nothing once it is mended.
   */
  let left: { of: Program; path: Path } | undefined;
  const earlierRun = () => (left?.of.load === program.peek()?.load ? left : undefined);
  const hasSteps = () => (earlierRun()?.path ?? path.peek()).length > 0;

  let lastMove = Promise.resolve(false);

  /** Moves wait their turn, since each starts where the one before ends. Resolves to whether it moved. */
  function move(request: Move, carriesOver = false): Promise<boolean> {
    const stillShown = sameProgram();
    lastMove = lastMove.then(async () => {
      const reached = stillShown() ? await request() : undefined;
      const state = reached && (await withFuture(reached));
      if (!state) return false;
      const moved = state.target.steps !== position.peek();
      const shown = program.peek();
      if (shown && !carriesOver && !sameValue(state.path, run.peek()?.path))
        left = { of: shown, path: state.path };
      batch(() => {
        run.value = state;
        if (current.peek()) path.value = state.path;
      });
      return moved;
    });
    return lastMove;
  }

  function firstSteps() {
    const [earlier, shown] = [earlierRun(), program.peek()];
    if (!earlier) return { path: path.peek() };
    const { text, form } = earlier.of;
    const isSame = text === shown?.text && form === shown.form;
    return { path: earlier.path, ...(!isSame && hasSteps() && { text, form }) };
  }

  /** Fills `run`, by following the steps that the store holds, or that were taken in an earlier text or form. */
  async function startRun(): Promise<void> {
    const replay = () => ask('replay', { ...firstSteps(), ahead: lookAhead, ...scheduler() });
    if (!run.peek()) await move(async () => run.peek() ?? replay(), earlierRun() !== undefined);
  }

  return {
    run,
    sourceAlone,
    motion,
    position,
    canStepBack,
    canStepForward,
    scheduler,
    advance,
    move,
    startRun,
    hasSteps,
  };
}
