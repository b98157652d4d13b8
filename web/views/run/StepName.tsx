import type { Step } from '../../engine/protocol.ts';
import { Tokens } from '../../ui/Tokens.tsx';
import { captionOf, type Reading } from './reading.ts';

export const kindOf = ({ mimics }: Pick<Step, 'mimics'>) => (mimics ? 'mimics' : 'bookkeeping');

/** A diamond for a step of the source, a ring for bookkeeping. */
function Glyph({ mimics }: Pick<Step, 'mimics'>) {
  return (
    <span
      class={`glyph ${kindOf({ mimics })}`}
      role="img"
      aria-label={mimics ? 'source step' : 'bookkeeping'}
    />
  );
}

interface Props {
  step: Step;
  caption?: (step: Step) => Reading;
  /** Whether it says who takes the step. It always does for one of several namesakes. */
  withParty?: boolean;
}

export function StepName({ step, caption = captionOf, withParty }: Props) {
  const party = withParty || step.party?.numbered ? step.party : undefined;
  const { rule, action } = caption(step);
  return (
    <span class="step-name">
      <Glyph mimics={step.mimics} /> {rule && <span class="rule-name">{rule}</span>}{' '}
      <Tokens tokens={action} />
      {party && (
        <span class="party">
          {' '}
          {(step.source ?? step).channel.length > 0 ? 'to' : 'in'} <Tokens tokens={party.name} />
        </span>
      )}
    </span>
  );
}
