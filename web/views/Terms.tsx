import type { ComponentChildren } from 'preact';
import { formTable } from '../state/forms.ts';
import { chosen, form, goToRule, letter, presentation, program, rule, types } from '../state/page.ts';
import { boundTo, Check } from '../ui/controls.tsx';
import { lazy } from '../ui/lazy.tsx';
import { Prose } from '../ui/Prose.tsx';
import { ShorterForm } from './Suggestions.tsx';
import { TermView } from './term/TermView.tsx';

const Breakdown = lazy(async () => (await import('./breakdown/Breakdown.tsx')).Breakdown);
const RuleControls = lazy(async () => (await import('./breakdown/Breakdown.tsx')).RuleControls);

const shownForm = () => formTable[program.value?.form ?? form.value];

function Sentence({ text }: { text: string }) {
  return (
    <p>
      <Prose text={text} letter={letter.value} />
    </p>
  );
}

function Legend({ children }: { children: ComponentChildren }) {
  return (
    <div class="legend" data-chrome>
      {children}
      <Check label="Types" title="Show the type of each binder" {...boundTo(types)} />
    </div>
  );
}

/** The checker's verdict on the result. An embed has no height to spare for what always holds. */
function Checked() {
  const { wellTyped = true, minimal = true } = program.value ?? {};
  const sound = wellTyped && minimal;
  if (sound && presentation.value.compact) return null;
  return (
    <p
      class={sound ? 'checked note' : 'checked bad'}
      role={sound ? undefined : 'alert'}
      data-testid="checked"
      data-chrome
    >
      {sound
        ? 'Checked again: this decomposition is well typed, with minimal types only.'
        : `This decomposition is ${wellTyped ? 'not minimal' : 'ill typed'}. That is a fault of Trios, and not of your text.`}
    </p>
  );
}

export function Decomposition() {
  const byRule = rule.value !== undefined;
  return (
    <>
      <Legend>
        {byRule ? <RuleControls /> : <Sentence text={shownForm().legend} />}
        <Check
          label="Rule by rule"
          title="Unfold the decomposition as the paper does"
          checked={byRule}
          onChange={(on) => goToRule(on ? 0 : undefined)}
        />
      </Legend>
      {!byRule && <ShorterForm />}
      {byRule ? (
        <Breakdown />
      ) : (
        <TermView
          view="decomposition"
          label="Decomposition"
          onChoose={({ piece }) => (chosen.value = piece)}
        />
      )}
      {!byRule && chosen.value === undefined && <Checked />}
    </>
  );
}

export function Encoding() {
  const use =
    shownForm().from === 'ho' ? ' before decomposing.' : '. This form starts from the source instead.';
  const text = program.value?.encoded
    ? `HO passes no names and has no loops: both become abstractions${use}`
    : 'This process is in HO already: it passes no names and has no `rec`.';
  return (
    <>
      <Legend>
        <Sentence text={text} />
      </Legend>
      <TermView view="ho" label="HO encoding" />
    </>
  );
}
