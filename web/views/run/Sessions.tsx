import { stale } from '../../state/page.ts';
import { classes, count } from '../../ui/words.ts';
import { SlicedName } from '../Types.tsx';
import { useShownRun } from './useRun.ts';
import './sessions.css';

/** The type that each session has at this step of the run, with its spent slices struck out. */
export function Sessions() {
  const { sessions = [], moreSessions = 0 } = useShownRun() ?? {};
  if (sessions.length === 0) return null;
  return (
    <div class={classes('types sessions', stale.value && 'stale')} data-testid="sessions">
      <h2>Sessions at this step</h2>
      <ul>
        {sessions.map((session) => (
          <li key={session.id}>
            <SlicedName {...session} />
          </li>
        ))}
      </ul>
      {moreSessions > 0 && <p class="note">And {count(moreSessions, 'more session')}.</p>}
    </div>
  );
}
