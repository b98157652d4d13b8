import { useState } from 'preact/hooks';
import type { Side, Step, Wait } from '../../engine/protocol.ts';
import { ask, fire, motion, point } from '../../state/page.ts';
import { plainText } from '../../ui/notation.ts';
import { useRunQuery } from '../../ui/useQuery.ts';
import { classes, count, figure } from '../../ui/words.ts';
import type { Phrase } from '../term/phrases.ts';
import { TermView } from '../term/TermView.tsx';
import { ownCaptionOf } from './reading.ts';
import { StepName } from './StepName.tsx';
import { waitMark } from './waits.ts';

interface Props {
  name: 'source' | 'target';
  title: string;
  side: Side;
  stuck?: Wait[];
}

export function RunSide({ name, title, side, stuck = [] }: Props) {
  const view = `run-${name}` as const;
  const [aimedAt, setAimedAt] = useState<number>();
  const aimed = aimedAt === undefined ? undefined : side.enabled[aimedAt];
  // Only the list scrolls the term: it must hold still under the pointer.
  const [previewed, setPreviewed] = useState<number>();
  // Otherwise it follows what the last step has made. Where the view opens, or nothing was made, it is the next step.
  const [opening] = useState(side.steps);
  const made = side.steps === opening ? undefined : side.newestThread;
  const followed = side.enabled[previewed ?? -1]?.threads[0] ?? made ?? side.enabled[0]?.threads[0];
  // A rushing run would be scrolled away from its rows before they had come.
  const thread = motion.value === 'rushing' ? undefined : followed;
  const follow = useRunQuery(
    async () => (thread === undefined ? null : ask('locate', { view, offset: 0, thread })),
    [side, thread],
  );

  const captions = side.enabled.map((step) => plainText(ownCaptionOf(step).action));
  const hasTwin = (choice: number) => captions.some((other, i) => i !== choice && other === captions[choice]);

  function choiceOf(phrase: Phrase | undefined): number | undefined {
    const thread = phrase?.next ? phrase.thread : undefined;
    const choice = side.enabled.findIndex(({ threads }) => thread !== undefined && threads.includes(thread));
    return choice < 0 ? undefined : choice;
  }
  function marks(phrase: Phrase): string {
    const { thread = -1, next, tokens } = phrase;
    // A branching's labels and closing brackets belong to its action too, but marking them is only noise.
    const acts = tokens.some(({ kind, text }) => kind !== 'label' && /[^\s,:.)⟩}|]/.test(text));
    return classes(
      acts && choiceOf(phrase) !== undefined && 'enabled',
      acts && next && aimed?.threads.includes(thread) && 'aimed',
      side.steps > 0 && thread >= side.firstNewThread && 'changed',
      acts && waitMark(stuck, name, phrase)?.role,
    );
  }
  function onChoose(phrase: Phrase) {
    const choice = choiceOf(phrase);
    if (choice !== undefined) void fire(name, choice);
  }
  function aim(choice?: number, step?: Step) {
    const place = step?.places[0];
    setAimedAt(choice);
    setPreviewed(choice);
    point(place && { ...place, pieces: step.pieces });
  }

  return (
    <section class={`side ${name}`} aria-label={title}>
      <h2>
        {title} <span class="note">{count(side.steps, 'step')}</span>
      </h2>
      {name === 'target' && <p class="note key">grey: cannot be woken</p>}
      <TermView
        view={view}
        label={`${title}, now`}
        version={side}
        follow={follow ?? undefined}
        marks={marks}
        letterOf={(phrase) => waitMark(stuck, name, phrase)?.letter}
        onChoose={onChoose}
        onPoint={(phrase) => setAimedAt(choiceOf(phrase))}
      />
      <ul class="enabled-steps" aria-label={`Enabled steps: ${title}`} data-chrome>
        {side.enabled.map((step, choice) => (
          <li key={choice}>
            <button
              type="button"
              class="button"
              onClick={() => {
                setPreviewed(undefined);
                void fire(name, choice);
              }}
              onPointerEnter={() => aim(choice, step)}
              onPointerLeave={() => aim()}
              onFocus={() => aim(choice, step)}
              onBlur={() => aim()}
            >
              <StepName step={step} caption={ownCaptionOf} withParty={hasTwin(choice)} />
            </button>
          </li>
        ))}
        {side.moreEnabled > 0 && <li class="note">and {figure(side.moreEnabled)} more</li>}
        {side.enabled.length === 0 && <li class="note">No step is enabled.</li>}
      </ul>
    </section>
  );
}
