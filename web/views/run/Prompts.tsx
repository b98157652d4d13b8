import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Offer, RunState } from '../../engine/protocol.ts';
import { answer } from '../../state/page.ts';
import type { AnswerError } from '../../state/stepping.ts';
import { plainText } from '../../ui/notation.ts';
import { Message } from '../../ui/Prose.tsx';
import { PendingAction } from './Ending.tsx';
import './outside.css';

type Give = (values: string[]) => Promise<AnswerError | undefined>;

const verbOf = ({ direction, applies }: Offer) => (direction === 'out' ? 'Take' : applies ? 'Apply' : 'Send');

/** The answers that fit on a button each: the labels, or the two values of a lone Boolean. */
function choicesOf({ labels, fields }: Offer): string[] {
  return fields.length === 1 && fields[0]?.type === 'Bool' ? ['true', 'false'] : labels;
}

function Fields({ offer, give }: { offer: Offer; give: Give }) {
  const id = useId();
  const [error, setError] = useState<AnswerError>();
  async function onSubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    const inputs = [...event.currentTarget.querySelectorAll<HTMLInputElement>('.field')];
    const wrong = await give(inputs.map(({ value }) => value));
    setError(wrong);
    if (wrong) inputs[wrong.place]?.focus();
  }
  const field = ({ name, type }: Offer['fields'][number], index: number) => {
    const wrong = error?.place === index;
    const shared = { class: 'field', 'aria-label': `${name} : ${type}`, onInput: () => setError(undefined) };
    return type === 'Bool' ? (
      <select key={index} {...shared}>
        <option>true</option>
        <option>false</option>
      </select>
    ) : (
      <input
        key={index}
        {...shared}
        type="text"
        placeholder={`${name} : ${type}`}
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="send"
        aria-invalid={wrong}
        aria-describedby={wrong ? id : undefined}
      />
    );
  };
  return (
    <form onSubmit={onSubmit}>
      {offer.fields.map(field)}
      <button type="submit" class="button">
        {verbOf(offer)}
      </button>
      <span id={id} class="answer-error" role="alert">
        {error && <Message text={error.problem} />}
      </span>
    </form>
  );
}

function Prompt({ offer, give }: { offer: Offer; give: Give }) {
  const choices = choicesOf(offer);
  return (
    <fieldset class="prompt" aria-label={plainText(offer.action)}>
      <PendingAction {...offer} />
      {choices.map((choice) => (
        <button key={choice} type="button" class="button t-label" onClick={() => give([choice])}>
          {choice}
        </button>
      ))}
      {choices.length === 0 && <Fields offer={offer} give={give} />}
    </fieldset>
  );
}

/** What the visitor can do as the outside: a field for an input, a button for each label. */
export function Prompts({ state: { offers, moreOffers, exchanges } }: { state: RunState }) {
  const all = useRef<HTMLDivElement>(null);
  const answered = useRef(false);
  // A conversation goes on from the keyboard.
  useLayoutEffect(() => {
    if (answered.current) all.current?.querySelector<HTMLElement>('.field, .button')?.focus();
    answered.current = false;
  }, [exchanges]);
  // What is typed in one prompt outlives the steps of the rest of the program. Only its own answer clears it.
  const given = useRef(new Map<string, number>());
  const seen = new Map<string, number>();
  const prompts = offers.map((offer, index) => {
    const action = `${offer.from} ${offer.name}`;
    seen.set(action, (seen.get(action) ?? 0) + 1);
    const identity = `${action} ${seen.get(action)}`;
    const times = given.current.get(identity) ?? 0;
    async function give(values: string[]) {
      answered.current = true;
      given.current.set(identity, times + 1);
      const error = await answer(index, values);
      if (error) given.current.set(identity, times);
      answered.current &&= !error;
      return error;
    }
    return <Prompt key={`${identity} ${times}`} offer={offer} give={give} />;
  });
  return (
    <div ref={all} class="prompts" data-testid="prompts" data-chrome>
      {prompts}
      {moreOffers && <span class="note">and more</span>}
    </div>
  );
}
