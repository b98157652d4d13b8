import { useLayoutEffect, useRef } from 'preact/hooks';
import { ask, browser, chosen } from '../state/page.ts';
import { IconButton } from '../ui/Icon.tsx';
import { onKey } from '../ui/keys.ts';
import { Message } from '../ui/Prose.tsx';
import { Tokens } from '../ui/Tokens.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { useMarkedPlace } from './useMarkedPlace.ts';
import './rule-card.css';

const close = () => (chosen.value = undefined);

/** The card of a chosen piece, which can be closed, or of one use of a rule in the breakdown. */
export function RuleCard(of: { piece: number } | { rule: number }) {
  const card = useQuery(() => ('piece' in of ? ask('card', of) : ask('ruleCard', of)), [JSON.stringify(of)]);
  useMarkedPlace('piece' in of ? card : undefined);
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // On a phone it opens below the screen. A frame must not scroll its host.
    if ('piece' in of && !browser.framed) element.current?.scrollIntoView({ block: 'nearest' });
  }, [card]);
  if (!card) return null;
  const parameters = {
    Index: (
      <span class="math">
        <i>k</i> = {card.k}
      </span>
    ),
    Degree: card.degree,
    Context: card.context.length > 0 ? <Tokens tokens={card.context} /> : 'empty',
    Slice: card.slice.length > 0 ? <Tokens tokens={card.slice} /> : 'none',
  };
  return (
    <section
      ref={element}
      class="rule-card"
      aria-label="Rule card"
      aria-live="polite"
      // It may scroll, and without its button the keyboard would not reach it.
      tabIndex={'rule' in of ? 0 : undefined}
      data-testid="rule-card"
      onKeyDown={(event) => onKey(event, { Escape: close })}
    >
      {'piece' in of && <IconButton icon="close" label="Close the rule card" onClick={close} />}
      <p>
        <strong>{card.rule}.</strong> <Message text={card.explanation} />
      </p>
      <p class="rule">
        <Tokens tokens={card.pattern} />
        <span class="math">=</span>
        <Tokens tokens={card.breakdown} />
      </p>
      <dl>
        {Object.entries(parameters).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {card.repairs.map(({ name, note }) => (
        <p key={name} class="repair">
          <strong>Repair {name}.</strong> <Message text={note} />
        </p>
      ))}
    </section>
  );
}
