import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Diagnostic } from '../engine/protocol.ts';
import type { Feedback } from '../state/feedback.ts';
import { analysis, feedback, form, held, program, text } from '../state/page.ts';
import type { Program } from '../state/results.ts';
import { Icon } from '../ui/Icon.tsx';
import { Message } from '../ui/Prose.tsx';
import { count, figure, placeOf } from '../ui/words.ts';

/** Most replies come sooner than this, and the line should not blink at every key. */
const quietMs = 80;

function useOverdue(pending: boolean): boolean {
  const [overdue, setOverdue] = useState(false);
  useEffect(() => {
    setOverdue(false);
    const timer = pending ? setTimeout(() => setOverdue(true), quietMs) : undefined;
    return () => clearTimeout(timer);
  }, [pending]);
  return pending && overdue;
}

const icons = { good: 'tick', doubtful: 'query', bad: 'close' } as const;

function Verdict({ tone, text }: { tone: keyof typeof icons; text: string }) {
  return (
    <span class={`verdict ${tone}`}>
      <Icon name={icons[tone]} /> {text}{' '}
    </span>
  );
}

function Accepted({ degree, hints }: Program & { hints: Diagnostic[] }) {
  const warning = hints.find(({ warns }) => warns);
  return (
    <>
      {warning ? (
        <Verdict tone="doubtful" text="Well typed, but perhaps not as meant" />
      ) : (
        <Verdict tone="good" text="Well typed" />
      )}
      <span title="The number of propagators that the process takes">Degree {figure(degree)} </span>
      {hints.length > 0 && (
        <span class="note first-message">
          {count(hints.length, 'hint')}
          {warning && <Message text={`: ${warning.message}`} />}
        </span>
      )}
    </>
  );
}

function Refused({ text, diagnostics }: Feedback) {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const [first] = errors;
  return (
    <>
      <Verdict tone="bad" text={count(errors.length, 'error')} />
      {first && (
        <span class="first-message">
          {placeOf(text, first.from)}: <Message text={first.message} />
        </span>
      )}
    </>
  );
}

function Verdicts({ overdue }: { overdue: boolean }) {
  const { verdict, diagnostics } = feedback.value;
  if (held.value) return <span class="note">This text has not been checked.</span>;
  if (overdue || verdict === 'unchecked') return <span class="note">Checking…</span>;
  if (verdict === 'empty') return <span class="note">Nothing to check yet.</span>;
  if (verdict === 'unfinished') return <span class="note">Typing…</span>;
  if (verdict === 'accepted' && program.value) return <Accepted {...program.value} hints={diagnostics} />;
  return <Refused {...feedback.value} />;
}

export function Status({ children }: { children?: ComponentChildren }) {
  const reply = analysis.value;
  const checked = reply?.text === text.value && (!reply.ok || program.value?.form === form.value);
  const pending = !checked && !held.value;
  const overdue = useOverdue(pending);
  return (
    <footer class="status">
      <div role="status" data-testid="status" aria-busy={pending || feedback.value.verdict === 'unfinished'}>
        <Verdicts overdue={overdue} />
      </div>
      {children}
    </footer>
  );
}
