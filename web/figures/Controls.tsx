import type { Signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { OpenInPlayground } from '../embed/OpenInPlayground.tsx';
import type { Driver } from '../state/figures.ts';
import {
  canStepBack,
  canStepForward,
  goTo,
  goToRule,
  ruleCount,
  shownRule,
  stepBack,
  stepForward,
  stepRule,
} from '../state/page.ts';
import type { Unit } from '../state/snapshot.ts';
import { IconButton } from '../ui/Icon.tsx';
import { onKey } from '../ui/keys.ts';

function movesOf(drives: Driver, unit: Unit) {
  if (drives === 'breakdown') {
    const [atStart, atEnd] = [shownRule.value === 0, shownRule.value === ruleCount.value];
    return { atStart, atEnd, reset: () => goToRule(0), back: () => stepRule(-1), on: () => stepRule(1) };
  }
  const [atStart, atEnd] = [!canStepBack.value, !canStepForward.value];
  return { atStart, atEnd, reset: () => goTo(0), back: () => stepBack(unit), on: () => stepForward(unit) };
}

function Steps({ drives, unit }: { drives: Driver; unit: Unit }) {
  const { atStart, atEnd, reset, back, on } = movesOf(drives, unit);
  // On a slide these keys never come here: they go to the deck.
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.target as Element).closest('.cm-editor, input, select'))
        onKey(event, { ArrowRight: on, PageDown: on, ArrowLeft: back, PageUp: back });
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [drives, unit]);
  return (
    <>
      <IconButton icon="start" label="Reset" disabled={atStart} onClick={reset} />
      <IconButton icon="back" label="Step back" testId="step-back" disabled={atStart} onClick={back} />
      <IconButton icon="forward" label="Step forward" testId="step-forward" disabled={atEnd} onClick={on} />
    </>
  );
}

interface Props {
  drives: Driver;
  unit: Unit;
  /** Absent unless the figure is editable. */
  editing: Signal<boolean> | undefined;
}

/** They show only while the pointer is over the figure, or the keyboard is in it. */
export function Controls({ drives, unit, editing }: Props) {
  return (
    <div class="figure-controls" data-chrome>
      {drives !== 'nothing' && <Steps drives={drives} unit={unit} />}
      {editing && (
        <button type="button" class="button quiet" onClick={() => (editing.value = !editing.value)}>
          {editing.value ? 'Done' : 'Edit'}
        </button>
      )}
      <OpenInPlayground brief />
    </div>
  );
}
