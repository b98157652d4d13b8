import { createTurns, unchanged } from '../platform/latest.ts';
import { sleep } from '../platform/sleep.ts';
import type { Path } from './path.ts';
import type { Results } from './results.ts';
import type { Move, Run } from './run.ts';
import type { Unit } from './snapshot.ts';
import type { Store } from './store.ts';

/** Which value of an answer is wrong, and how. */
export interface AnswerError {
  place: number;
  problem: string;
}

const playPauseMs = 750;
const rushSliceMs = 40;
const mostStepsPerCall = 1_000_000;

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** The ways in which a visitor moves through the run. */
export function createStepping(
  { unit, seed, listening }: Store,
  { ask }: Results,
  { run, sourceAlone, motion, position, canStepForward, scheduler, advance, move, startRun }: Run,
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

  /** Bookkeeping changes nothing that a reader of the source alone can see. */
  const stride = (by: Unit) => (sourceAlone.peek() ? 'source' : by);

  const replay = (path: Path) => byHand(() => ask('replay', { path }));
  const stepForward = (by: Unit = 'step') => byHand(() => advance(1, stride(by)));

  function stepBack(by: Unit = 'step'): Promise<boolean> {
    if (stride(by) === 'source') return byHand(() => ask('retreat', { sourceAlone: sourceAlone.peek() }));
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

  /** The outside takes an offer. If a value does not fit, nothing moves, and it resolves to what is wrong. */
  async function answer(offer: number, values: string[]): Promise<AnswerError | undefined> {
    const stillListed = unchanged(() => run.peek());
    let error: AnswerError | undefined;
    await byHand(async () => {
      const reply = stillListed() ? await ask('answer', { offer, values, ...scheduler() }) : undefined;
      if (reply && 'state' in reply) return reply.state;
      error = reply;
      return undefined;
    });
    return error;
  }

  /** Records a run with a slide's answers, for a clicker to go through. Resolves to what is wrong with one of them. */
  async function recordAnswers(values: string[]): Promise<string | undefined> {
    let problem: string | undefined;
    await startRun();
    await byHand(async () => {
      const reply = await ask('recordAnswers', { values, ...scheduler() });
      problem = reply?.problem;
      return reply?.state;
    });
    return problem;
  }

  /** The future that was recorded by the old scheduler is dropped. */
  const forgetFuture = () => byHand(() => ask('replay', { path: run.peek()?.path ?? [] }));

  function setSeed(next: number | undefined): Promise<boolean> {
    seed.value = next;
    return forgetFuture();
  }

  function setListening(next: boolean): Promise<boolean> {
    listening.value = next;
    return forgetFuture();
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
      const moved = await move(() => advance(1, stride(unit.peek())));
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

  return {
    stop,
    replay,
    stepForward,
    stepBack,
    fire,
    answer,
    recordAnswers,
    goTo,
    setSeed,
    setListening,
    play,
    runToEnd,
  };
}
