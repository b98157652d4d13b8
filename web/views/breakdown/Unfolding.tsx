import { chosen, goToRule, shownRule } from '../../state/page.ts';
import { useReply } from '../../ui/useQuery.ts';
import { classes } from '../../ui/words.ts';
import type { Phrase } from '../term/phrases.ts';
import { TermView } from '../term/TermView.tsx';
import { useMarkedPlace } from '../useMarkedPlace.ts';
import './breakdown.css';

function onChoose({ awaits, piece }: Phrase) {
  if (awaits) goToRule(awaits);
  else chosen.value = piece;
}

/** The term at the present rule of the breakdown, with no controls. The last rule's place in the source is marked. */
export function Unfolding() {
  const rule = shownRule.value;
  const card = useReply('ruleCard', { rule });
  useMarkedPlace(chosen.value === undefined ? card : undefined);
  const marks = ({ madeBy, awaits, tokens }: Phrase) =>
    classes(
      awaits !== undefined && 'pending',
      awaits === rule + 1 && 'next',
      rule > 0 && madeBy === rule && tokens.some(({ text }) => /[^\s|()]/.test(text)) && 'made',
    );
  return <TermView view="breakdown" label="Breakdown" rule={rule} marks={marks} onChoose={onChoose} />;
}
