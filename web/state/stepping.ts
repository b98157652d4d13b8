import { createTurns, unchanged } from '../platform/latest.ts';
import { sleep } from '../platform/sleep.ts';
import type { Path } from './path.ts';
import type { Results } from './results.ts';
import type { Move, Run } from './run.ts';
import type { Unit } from './snapshot.ts';
import type { Store } from './store.ts';

const playPauseMs = 750;
const rushSliceMs = 40;
const mostStepsPerCall = 1_000_000;

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** The ways in which a visitor moves through the run. */
export function createStepping(
  { unit, seed }: Store,
  { ask }: Results,
  { run, motion, position, canStepForward, advance, move }: Run,
) {
  const motions = createTurns();
  const jumps = createTurns();

  function stop(): void {
    motions.end();
    motion.value = 'still';
  }

  function byHand(request: Move): Promise<boolean> {
    stop();
    return move(request);
  }

  const replay = (path: Path) => byHand(() => ask('replay', { path }));
  const stepForward = (by: Unit = 'step') => byHand(() => advance(1, by));

  function stepBack(by: Unit = 'step'): Promise<boolean> {
    if (by === 'source') return byHand(() => ask('retreat', {}));
    return byHand(() => ask('seek', { position: Math.max(0, position.peek() - 1) }));
  }

  /** A choice means a step only in the state that listed it, so a second click on one list is ignored. */
  function fire(side: 'source' | 'target', choice: number): Promise<boolean> {
    const stillListed = unchanged(() => run.peek());
    return byHand(async () => (stillListed() ? ask('fire', { side, choice }) : undefined));
  }

  /** Goes to a position, taking new steps if it lies beyond those recorded. Of several in a row, the last counts. */
  function goTo(to: number): Promise<boolean> {
    const isLatest = jumps.take();
    return byHand(async () => {
      if (!isLatest()) return undefined;
      if (to <= (run.peek()?.length ?? 0)) return ask('seek', { position: to });
      return advance(Math.min(to - position.peek(), mostStepsPerCall), 'step');
    });
  }

  /** The future that was recorded under the old seed is dropped. */
  function setSeed(next: number | undefined): Promise<boolean> {
    seed.value = next;
    return byHand(() => ask('replay', { path: run.peek()?.path ?? [] }));
  }

  async function keepMoving(kind: 'playing' | 'rushing', once: () => Promise<boolean>): Promise<void> {
    const isLatest = motions.take();
    motion.value = kind;
    let moved = true;
    while (moved && isLatest() && canStepForward.peek()) moved = await once();
    if (isLatest()) stop();
  }

  function play(): Promise<void> {
    return keepMoving('playing', async () => {
      const moved = await move(() => advance(1, unit.peek()));
      if (canStepForward.peek()) await sleep(playPauseMs);
      return moved;
    });
  }

  /** Runs in slices of time, so that an endless run can be watched and stopped. */
  function runToEnd(): Promise<void> {
    let count = 256;
    return keepMoving('rushing', async () => {
      // A large state costs time just to be shown. Slices grow with that cost, or the run would only be shown.
      const [, showingMs] = await timed(() => advance(0, 'step'));
      const steps = motion.peek() === 'rushing' ? count : 0;
      const [moved, movingMs] = await timed(() => move(() => advance(steps, 'step')));
      const quick = movingMs < Math.max(rushSliceMs, 2 * showingMs);
      count = quick ? Math.min(count * 2, mostStepsPerCall) : Math.ceil(count / 2);
      return moved;
    });
  }

  return { stop, replay, stepForward, stepBack, fire, goTo, setSeed, play, runToEnd };
}
