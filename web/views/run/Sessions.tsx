import type { Session } from '../../engine/protocol.ts';
import { stale } from '../../state/page.ts';
import { Typed } from '../../ui/Tokens.tsx';
import { classes, count } from '../../ui/words.ts';
import { useShownRun } from './useRun.ts';
import './sessions.css';

const marks = { spent: 's', next: 'mark', later: 'span' } as const;

function Row({ name, type, slices, earlierSlices, moreSlices }: Session) {
  return (
    <li>
      <div class="whole">
        <Typed name={name} type={type} />
      </div>
      <ul class="slices" aria-label="Slices">
        {earlierSlices > 0 && <li class="note">{count(earlierSlices, 'earlier slice')}</li>}
        {slices.map((slice, i) => {
          const Mark = marks[slice.state];
          return (
            <li key={i}>
              <Mark>
                <Typed {...slice} />
              </Mark>
              {slice.state !== 'later' && <span class="visually-hidden"> ({slice.state})</span>}
            </li>
          );
        })}
        {moreSlices > 0 && <li class="note">and {count(moreSlices, 'more slice')}</li>}
      </ul>
    </li>
  );
}

/** The type that each session has at this step of the run, with its spent slices struck out. */
export function Sessions() {
  const { sessions = [], moreSessions = 0 } = useShownRun() ?? {};
  if (sessions.length === 0) return null;
  return (
    <div class={classes('types sessions', stale.value && 'stale')} data-testid="sessions">
      <h2>Sessions at this step</h2>
      <ul>
        {sessions.map((session) => (
          <Row key={session.id} {...session} />
        ))}
      </ul>
      {moreSessions > 0 && <p class="note">And {count(moreSessions, 'more session')}.</p>}
    </div>
  );
}
