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
import { classes, count, figure, placeOf } from '../../ui/words.ts';

/** How far the search got. What it says of the two sides is good news only if it has found nothing else. */
function Coverage({ found, cancelled }: { found: Verification; cancelled: boolean }) {
  const { verdict, states, done, sampling } = found;
  if (verdict === 'differ') return null;
  if (!done && !cancelled) return <>Exploring: {count(states, 'state')} so far…</>;
  const alone = findingsOf(found).length === 0;
  const Lead = alone ? 'strong' : 'span';
  const subject = alone ? 'They' : 'Source and decomposition';
  if (!done || verdict !== 'agree') {
    return (
      <>
        <Lead>{subject} agree so far,</Lead> in {count(states, 'state')}. The search{' '}
        {done ? 'stopped at its budget' : 'was cancelled'}, and says nothing of the other states.
      </>
    );
  }
  return (
    <>
      <Lead class={classes(alone && !sampling && 'good')}>{subject} agree</Lead> in{' '}
      {states === 1 ? 'the only state' : `all ${figure(states)} states`} that the search{' '}
      {sampling ? 'reached with the answers that it tried' : 'needs'}. Steps that commute were tried in one
      order.
      {alone && ' None of them is stuck.'}
    </>
  );
}

/** What is wrong, the gravest first. */
function findingsOf({ difference, stuck, stuckStates, errors }: Verification) {
  const kinds = [
    { headline: 'They differ.', detail: '', list: difference ? [difference] : [] },
    {
      headline: 'The process can deadlock.',
      detail: `${count(stuckStates, 'state')} ${stuckStates === 1 ? 'is' : 'are'} stuck:`,
      list: stuck,
    },
    { headline: 'A run can stop with an error.', detail: '', list: errors },
  ];
  return kinds.filter(({ list }) => list.length > 0);
}

const longestTrace = 12;

function Finding({ message, path, trace, from }: Verification['stuck'][number]) {
  return (
    <li>
      <button type="button" class="button" onClick={() => replay(path)}>
        Replay
      </button>
      <span>
        {from !== undefined && `${placeOf(program.value?.text ?? '', from)}: `}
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
      <div role="status" aria-busy={searching}>
        {findingsOf(found).map(({ headline, detail, list }) => (
          <div key={headline} class="findings">
            <strong class="bad">{headline}</strong> {detail}
            <ul>
              {list.map((finding, i) => (
                <Finding key={i} {...finding} />
              ))}
            </ul>
          </div>
        ))}
        <p>
          <Coverage found={found} cancelled={cancelled} />
        </p>
      </div>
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
      {found.sampling && (
        <p class="note">
          <Message text={found.sampling} />
        </p>
      )}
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
