import type { ComponentChildren } from 'preact';
import type { RunState, Step } from '../../engine/protocol.ts';
import {
  canStepBack,
  canStepForward,
  goTo,
  motion,
  play,
  presentation,
  runToEnd,
  seed,
  setSeed,
  sourceAlone,
  stepBack,
  stepForward,
  stop,
  unit,
} from '../../state/page.ts';
import { seeds } from '../../state/snapshot.ts';
import { Check } from '../../ui/controls.tsx';
import { IconButton } from '../../ui/Icon.tsx';
import { SidesSwitch } from './SidesSwitch.tsx';
import { StepName } from './StepName.tsx';
import { Timeline } from './Timeline.tsx';
import { useLastStep } from './useSteps.ts';
import './transport.css';

function Buttons() {
  const [atStart, atEnd] = [!canStepBack.value, !canStepForward.value];
  const [playing, rushing] = [motion.value === 'playing', motion.value === 'rushing'];
  return (
    <div class="buttons">
      <IconButton icon="start" label="Reset" disabled={atStart} onClick={() => goTo(0)} />
      <IconButton
        icon="back"
        label="Step back"
        testId="step-back"
        disabled={atStart}
        onClick={() => stepBack(unit.value)}
      />
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        disabled={atEnd}
        onClick={playing ? stop : play}
      />
      <IconButton
        icon="forward"
        label="Step forward"
        testId="step-forward"
        disabled={atEnd}
        onClick={() => stepForward(unit.value)}
      />
      <IconButton
        icon="leap"
        label="Next source step"
        disabled={atEnd}
        onClick={() => stepForward('source')}
      />
      <IconButton
        icon={rushing ? 'stop' : 'end'}
        label={rushing ? 'Stop' : 'Run to the end'}
        disabled={atEnd}
        onClick={rushing ? stop : runToEnd}
      />
    </div>
  );
}

function Options() {
  const asSeed = (typed: number) => Math.min(seeds.most, Math.max(0, Math.trunc(typed) || 0));
  return (
    <div class="options">
      {!sourceAlone.value && (
        <Check
          label="Skip bookkeeping"
          checked={unit.value === 'source'}
          onChange={(skip) => (unit.value = skip ? 'source' : 'step')}
        />
      )}
      <Check
        label="Random"
        title="Choose among the enabled steps at random, from a seed"
        checked={seed.value !== undefined}
        onChange={(random) => setSeed(random ? 1 : undefined)}
      />
      {seed.value !== undefined && (
        <input
          class="field"
          type="number"
          aria-label="Seed"
          title="Seed"
          min={0}
          max={seeds.most}
          value={seed.value}
          onChange={(event) => setSeed(asSeed(event.currentTarget.valueAsNumber))}
        />
      )}
    </div>
  );
}

function sortOf({ mimics, outside }: Step): string {
  if (outside) return mimics ? 'with the outside' : 'bookkeeping of the outside';
  return mimics ? 'source step' : 'bookkeeping';
}

function Position({ state }: { state: RunState }) {
  const { step } = useLastStep(state);
  const alone = sourceAlone.value;
  return (
    <p class="position" aria-live={motion.value === 'still' ? 'polite' : 'off'}>
      <strong>
        Step <span data-testid="step-count">{(alone ? state.source : state.target).steps}</span>
      </strong>{' '}
      {step && (step.mimics || !alone) && (
        <span data-testid="last-step">
          <StepName step={step} /> <span class="note">{sortOf(step)}</span>
        </span>
      )}
    </p>
  );
}

interface Props {
  state: RunState;
  /** Whether the picture has two sides to choose from. */
  twoSided: boolean;
  /** They stand at the end of the row of buttons. */
  children?: ComponentChildren;
}

export function Transport({ state, twoSided, children }: Props) {
  return (
    <div class="transport" data-chrome>
      <Buttons />
      <Position state={state} />
      {children}
      <Timeline state={state} />
      <Options />
      {/* An embed has no height to spare, and its author chooses the sides. */}
      {twoSided && !presentation.value.compact && <SidesSwitch />}
    </div>
  );
}
