import { useEffect } from 'preact/hooks';
import type { Verification } from '../../engine/protocol.ts';
import {
  pauseSearch,
  program,
  replay,
  resumeSearch,
  search,
  setCancelled,
  widenSearch,
} from '../../state/page.ts';
import { canWiden, isSearching, verdictOf } from '../../state/search.ts';
import { IconButton } from '../../ui/Icon.tsx';
import { Message } from '../../ui/Prose.tsx';
import { count, figure } from '../../ui/words.ts';

function Verdict({
  found: { verdict, states, done },
  cancelled,
}: {
  found: Verification;
  cancelled: boolean;
}) {
  if (verdict === 'differ') return <strong class="bad">They differ.</strong>;
  if (done && verdict === 'agree') {
    return (
      <>
        <strong class="good">They agree</strong> in{' '}
        {states === 1 ? 'the only state' : `all ${figure(states)} states`} that the search needs. Steps that
        commute were tried in one order.
      </>
    );
  }
  if (!done && !cancelled) return <>Exploring: {count(states, 'state')} so far…</>;
  return (
    <>
      <strong>They agree so far,</strong> in {count(states, 'state')}. The search{' '}
      {done ? 'stopped at its budget' : 'was cancelled'}, and says nothing of the other states.
    </>
  );
}

const longestTrace = 12;

function Finding({ message, path, trace }: Verification['stuck'][number]) {
  return (
    <li>
      <button type="button" class="button" onClick={() => replay(path)}>
        Replay
      </button>
      <span>
        <Message text={message} />{' '}
        <span class="note">
          {trace.length > longestTrace ? (
            `After ${count(trace.length, 'step')}`
          ) : trace.length > 0 ? (
            <Message text={`After ${trace.join(', ')}`} />
          ) : (
            'From the start'
          )}
        </span>
      </span>
    </li>
  );
}

function Findings({
  found: { difference, stuck, stuckStates, verdict, done, sampling },
}: {
  found: Verification;
}) {
  const none = done && verdict === 'agree' ? 'None of them is stuck.' : '';
  return (
    <>
      {sampling && (
        <p class="note">
          <Message text={sampling} />
        </p>
      )}
      <p>
        {stuckStates > 0 ? `${count(stuckStates, 'state')} ${stuckStates === 1 ? 'is' : 'are'} stuck:` : none}
      </p>
      <ul>
        {difference && <Finding {...difference} />}
        {stuck.map((finding, i) => (
          <Finding key={i} {...finding} />
        ))}
      </ul>
    </>
  );
}

function Search() {
  useEffect(() => {
    void resumeSearch();
    return pauseSearch;
  }, [program.value]);
  const { latest, cancelled } = search.value;
  const found = verdictOf(search.value);
  if (!found) return <p>Starting…</p>;
  const searching = isSearching(search.value);
  return (
    <>
      <p role="status" aria-busy={searching}>
        <Verdict found={found} cancelled={cancelled} />
      </p>
      {!latest?.done && (
        <p>
          <progress aria-label="Spent of the budget" value={latest?.percent ?? 0} max={100} />{' '}
          <button type="button" class="button" onClick={() => setCancelled(searching)}>
            {searching ? 'Cancel' : 'Go on'}
          </button>
        </p>
      )}
      {canWiden(search.value) && (
        <button type="button" class="button" onClick={widenSearch}>
          Search ten times as far
        </button>
      )}
      <Findings found={found} />
    </>
  );
}

/** Tests, in each state that the source can reach, that the decomposition offers the same actions. */
export function Verify({ onClose }: { onClose: () => void }) {
  return (
    <section class="verify" aria-label="Verification" data-testid="verify">
      <IconButton icon="close" label="Close the verification" onClick={onClose} />
      <h2>Source against decomposition</h2>
      <Search />
    </section>
  );
}
