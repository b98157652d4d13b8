import { Fragment } from 'preact';
import { addPartner } from '../../editor/commands.ts';
import type { Pending, RunState, Status, Wait } from '../../engine/protocol.ts';
import { current, point, pointAway, presentation, program, sourceAlone } from '../../state/page.ts';
import { shownStatus, waitLetters } from '../../state/waits.ts';
import { Message } from '../../ui/Prose.tsx';
import { Tokens } from '../../ui/Tokens.tsx';
import { classes, figure, placeOf } from '../../ui/words.ts';

export function PendingAction({ from, to, action }: Pending) {
  return (
    <span onPointerEnter={() => point({ from, to, pieces: [] })} onPointerLeave={pointAway}>
      <Tokens tokens={action} />
    </span>
  );
}

function Actions({ of }: { of: Pending[] }) {
  const actions = of.map((pending, i) => (
    <Fragment key={i}>
      {i > 0 && (i === of.length - 1 ? ' and ' : ', ')}
      <PendingAction {...pending} />
    </Fragment>
  ));
  return <>{actions}</>;
}

/** What stays behind without being stuck. */
function Resting({ state: { idle, leftOver, unanswered } }: { state: RunState }) {
  const sentence = (pending: Pending[], one: string, many: string) =>
    pending.length > 0 && (
      <>
        {' '}
        <Actions of={pending} /> {pending.length === 1 ? one : many}.
      </>
    );
  return (
    <>
      {sentence(
        unanswered,
        'waits for a message that nobody will send',
        'wait for messages that nobody will send',
      )}
      {sentence(idle, 'is an idle server', 'are idle servers')}
      {sentence(leftOver, 'is a left-over message', 'are left-over messages')}
    </>
  );
}

function Waiting({ state }: { state: RunState }) {
  const lonely =
    program.value?.open && current.value && !presentation.value.readOnly && state.exchanges === 0;
  return (
    <>
      <strong>Waiting</strong> for the outside, on <Actions of={state.offers} />.
      <Resting state={state} />{' '}
      {lonely && (
        <button type="button" class="button" onClick={addPartner}>
          Add a partner
        </button>
      )}
    </>
  );
}

function WhoWaits({ wait, place }: { wait: Wait; place: number }) {
  const { awaits, behind, relation, thread } = wait;
  return (
    <li>
      <span class="wait-letter">{waitLetters[place] ?? '+'}</span> <PendingAction {...wait} /> waits for{' '}
      {awaits && behind ? (
        <>
          <PendingAction {...awaits} />, {relation}{' '}
          {behind.thread === thread ? 'it' : <PendingAction {...behind} />}.
        </>
      ) : (
        'a partner that no thread has.'
      )}
    </li>
  );
}

function Stuck({ state }: { state: RunState }) {
  const { stuck } = state;
  const restGoesOn = state.source.enabled.length > 0 || state.offers.length > 0;
  return (
    <>
      <strong>Stuck</strong> on <Actions of={stuck} />
      {state.moreStuck > 0 && `, and on ${figure(state.moreStuck)} more`}
      {restGoesOn ? ', whatever the rest goes on to do.' : '.'}
      <Resting state={state} />
      <ul class="waits">
        {stuck.map((wait, i) => (
          <WhoWaits key={i} wait={wait} place={i} />
        ))}
      </ul>
    </>
  );
}

function Reason({ state, status }: { state: RunState; status: Status }) {
  const { error, idle, leftOver, unanswered, offers } = state;
  if (status === 'waiting') return <Waiting state={state} />;
  if (status === 'finished') {
    return (
      <>
        <strong>{unanswered.length > 0 ? 'Finished, but not for everyone.' : 'Finished.'}</strong>
        <Resting state={state} />
        {offers.length > 0 && (
          <>
            {' '}
            The outside may still apply <Actions of={offers} />.
          </>
        )}
        {idle.length + leftOver.length + unanswered.length + offers.length === 0 && ' Nothing is left to do.'}
      </>
    );
  }
  return (
    <>
      <strong>{status === 'limit' ? 'Stopped at a limit.' : 'Stopped by an error.'}</strong>{' '}
      {error && <Message text={`${placeOf(program.value?.text ?? '', error.from)}: ${error.message}`} />}
    </>
  );
}

export function Ending({ state }: { state: RunState }) {
  const status = shownStatus(state, sourceAlone.value);
  if (status === 'running') return null;
  return (
    <div
      class={classes('ending', status, state.unanswered.length > 0 && 'unanswered')}
      role="status"
      data-testid="ending"
      tabIndex={status === 'stuck' ? 0 : undefined}
    >
      {status === 'stuck' ? <Stuck state={state} /> : <Reason state={state} status={status} />}
    </div>
  );
}
