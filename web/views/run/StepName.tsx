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

export function StepName({ step, caption = captionOf }: { step: Step; caption?: (step: Step) => Reading }) {
  const { rule, action } = caption(step);
  return (
    <span class="step-name">
      <Glyph mimics={step.mimics} /> {rule && <span class="rule-name">{rule}</span>}{' '}
      <Tokens tokens={action} />
    </span>
  );
}
