import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Verification } from '../../engine/protocol.ts';
import { createTurns } from '../../platform/latest.ts';
import { ask, program, replay } from '../../state/page.ts';
import { IconButton } from '../../ui/Icon.tsx';
import { Message } from '../../ui/Prose.tsx';
import { count, figure } from '../../ui/words.ts';

const firstBudget = 100_000;
const largestBudget = 1_000_000;
const sliceMs = 60;

/** Explores in slices of time, so that the engine stays free for typing. Returns what cancels it. */
function explore(budget: number, onProgress: (found: Verification) => void): () => void {
  const searches = createTurns();
  const isLatest = searches.take();
  async function search() {
    let work = 4;
    let found = await ask('verify', { states: budget });
    while (found && isLatest()) {
      onProgress(found);
      if (found.done) return;
      const started = performance.now();
      found = await ask('verifyMore', { work });
      work = performance.now() - started < sliceMs ? 2 * work : Math.ceil(work / 2);
    }
  }
  void search();
  return searches.end;
}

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

function Search({ budget, onMore }: { budget: number; onMore: () => void }) {
  const [found, setFound] = useState<Verification>();
  const [cancelled, setCancelled] = useState(false);
  useEffect(() => (cancelled ? undefined : explore(budget, setFound)), [cancelled]);
  if (!found) return <p>Starting…</p>;
  const searching = !found.done && !cancelled;
  return (
    <>
      <p role="status" aria-busy={searching}>
        <Verdict found={found} cancelled={cancelled} />
      </p>
      {searching && (
        <p>
          <progress aria-label="Spent of the budget" value={found.percent} max={100} />{' '}
          <button type="button" class="button" onClick={() => setCancelled(true)}>
            Cancel
          </button>
        </p>
      )}
      {found.done && found.verdict === 'agree-so-far' && budget < largestBudget && (
        <button type="button" class="button" onClick={onMore}>
          Search ten times as far
        </button>
      )}
      <Findings found={found} />
    </>
  );
}

/** Tests, in each state that the source can reach, that the decomposition offers the same actions. */
export function Verify({ onClose }: { onClose: () => void }) {
  const [budget, setBudget] = useState(firstBudget);
  const key = useMemo(() => ({}), [program.value, budget]);
  return (
    <section class="verify" aria-label="Verification" data-testid="verify">
      <IconButton icon="close" label="Close the verification" onClick={onClose} />
      <h2>Source against decomposition</h2>
      <Search key={key} budget={budget} onMore={() => setBudget(10 * budget)} />
    </section>
  );
}
