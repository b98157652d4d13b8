import { formTable } from '../../state/forms.ts';
import { chosen, goToRule, program, ruleCount, shownRule, stepRule } from '../../state/page.ts';
import { IconButton } from '../../ui/Icon.tsx';
import { figure } from '../../ui/words.ts';
import { RuleCard } from '../RuleCard.tsx';
import { Unfolding } from './Unfolding.tsx';

export function RuleControls() {
  const [rule, count] = [shownRule.value, ruleCount.value];
  const [atStart, atEnd] = [rule === 0, rule === count];
  const progress = `${figure(rule)} of ${figure(count)}`;
  return (
    <div class="rule-controls" data-chrome>
      <div class="buttons">
        <IconButton
          icon="start"
          label="Before the first rule"
          disabled={atStart}
          onClick={() => goToRule(0)}
        />
        <IconButton icon="back" label="Take the rule back" disabled={atStart} onClick={() => stepRule(-1)} />
        <IconButton icon="forward" label="Apply the next rule" disabled={atEnd} onClick={() => stepRule(1)} />
        <IconButton icon="end" label="Apply all rules" disabled={atEnd} onClick={() => goToRule(count)} />
      </div>
      <strong data-testid="rule-count" aria-live="polite">
        Rule {progress}
      </strong>
      <input
        type="range"
        aria-label="Rules applied"
        aria-valuetext={progress}
        min={0}
        max={count}
        value={rule}
        onInput={(event) => goToRule(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

function Introduction() {
  const { encoded, form = 'trios' } = program.value ?? {};
  return (
    <p class="rule-card" data-chrome>
      <strong>Nothing is decomposed yet.</strong> Each rule rewrites the underlined call, and leaves calls for
      the parts of its process. A call has the index of its first propagator above it, and any context below.
      {encoded && formTable[form].from === 'ho' && ' The process is the HO encoding of the program.'}
    </p>
  );
}

/** The term, and under it the card of the last rule. That of a chosen piece replaces it. */
export function Breakdown() {
  const rule = shownRule.value;
  return (
    <>
      <Unfolding />
      {chosen.value === undefined && (
        <div class="last-rule">{rule > 0 ? <RuleCard rule={rule} /> : <Introduction />}</div>
      )}
    </>
  );
}
