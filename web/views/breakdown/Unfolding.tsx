import { useLayoutEffect } from 'preact/hooks';
import { chosen, goToRule, resting, shownRule } from '../../state/page.ts';
import { useAnswer } from '../../ui/useAnswer.ts';
import { classes } from '../../ui/words.ts';
import type { Phrase } from '../term/phrases.ts';
import { TermView } from '../term/TermView.tsx';
import './breakdown.css';

function onChoose({ awaits, piece }: Phrase) {
  if (awaits) goToRule(awaits);
  else chosen.value = piece;
}

/** The term at the present place in the breakdown, with no controls. The last rule's place in the source is marked. */
export function Unfolding() {
  const rule = shownRule.value;
  const card = useAnswer('ruleCard', { rule });
  useLayoutEffect(() => {
    // No piece has this number, so a rule that makes none marks none.
    resting.value = card?.to ? { from: card.from, to: card.to, pieces: [card.piece ?? -1] } : undefined;
    return () => (resting.value = undefined);
  }, [card]);
  const marks = ({ madeBy, awaits, tokens }: Phrase) =>
    classes(
      awaits !== undefined && 'call',
      awaits === rule + 1 && 'next',
      rule > 0 && madeBy === rule && tokens.some(({ text }) => /[^\s|()]/.test(text)) && 'made',
    );
  return <TermView view="breakdown" label="Breakdown" rule={rule} marks={marks} onChoose={onChoose} />;
}
