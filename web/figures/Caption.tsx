/** The line under a figure that moves: the step that was just taken, or the rule that was just applied. */

import type { Card, RunState } from '../engine/protocol.ts';
import type { Driver } from '../state/figures.ts';
import { ask, shownRule } from '../state/page.ts';
import { isAtFrontier } from '../state/run.ts';
import type { Unit } from '../state/snapshot.ts';
import { symbol } from '../ui/notation.ts';
import { Tokens } from '../ui/Tokens.tsx';
import { useReply } from '../ui/useQuery.ts';
import { statusNames } from '../ui/words.ts';
import { StepName } from '../views/run/StepName.tsx';
import { useLastStep } from '../views/run/useSteps.ts';
import { typeset } from '../views/svg/typeset.ts';
import type { Reach } from './measurer.ts';
import { Running } from './Running.tsx';
import { rulesWithin } from './terms.tsx';

const equationOf = ({ pattern, breakdown }: Card) => [...pattern, symbol(' = '), ...breakdown];

/** In em: a step's number, name and kind. */
const usualStep = 19;

/** In em. A step's caption is cut short if it must be, but a rule is shown whole. */
export async function captionWidth(drives: Driver, rules: Reach): Promise<number> {
  if (drives !== 'breakdown') return drives === 'run' ? usualStep : 0;
  const cards = await Promise.all(rulesWithin(rules).map((rule) => ask('ruleCard', { rule })));
  return Math.max(
    1,
    ...cards.map((card) =>
      card ? typeset([symbol(`${card.rule}. `), ...equationOf(card)]).width * 1.06 + 1 : 0,
    ),
  );
}

function LastRule() {
  const card = useReply('ruleCard', { rule: shownRule.value });
  return card ? (
    <p class="figure-rule" data-testid="last-rule">
      <span class="rule-name">{card.rule}.</span> <Tokens tokens={equationOf(card)} />
    </p>
  ) : null;
}

function LastStep({ state, unit }: { state: RunState; unit: Unit }) {
  const { step } = useLastStep(state);
  const { status, steps } = unit === 'source' ? state.source : state.target;
  // An output that the next click takes is no reason to wait.
  const ended = status !== 'running' && (status !== 'waiting' || isAtFrontier(state, unit));
  return (
    <p class="figure-step">
      <span class="note">
        Step <span data-testid="step-count">{steps}</span>
      </span>
      {step && (step.mimics || unit === 'step') && <StepName step={step} />}
      {step && !step.mimics && unit === 'step' && <span class="note">bookkeeping</span>}
      {ended && <strong data-testid="ending">{statusNames[status]}</strong>}
    </p>
  );
}

export function Caption({ drives, unit }: { drives: Driver; unit: Unit }) {
  if (drives === 'nothing') return null;
  return drives === 'run' ? (
    <Running>{(state) => <LastStep state={state} unit={unit} />}</Running>
  ) : (
    <LastRule />
  );
}
