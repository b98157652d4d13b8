import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Exchange, RunState } from '../../engine/protocol.ts';
import { ask, sides } from '../../state/page.ts';
import { Tokens } from '../../ui/Tokens.tsx';
import { useRunQuery } from '../../ui/useQuery.ts';
import { figure } from '../../ui/words.ts';
import './outside.css';

const mostShown = 100;

function Entry({ direction, action, onSlice }: Exchange) {
  return (
    <li class={direction}>
      <span class="direction">{direction === 'in' ? 'given' : 'taken'}</span>{' '}
      {sides.value !== 'target' && (
        <span class="on-name">
          <Tokens tokens={action} />
        </span>
      )}{' '}
      {sides.value !== 'source' && (
        <span class="on-slice">
          <Tokens tokens={onSlice} />
        </span>
      )}
    </li>
  );
}

/** What has passed between the program and the outside: on the source's names, and beneath that on the slices. */
export function Transcript({ state, most = mostShown }: { state: RunState; most?: number }) {
  const list = useRef<HTMLOListElement>(null);
  // The count of those that are left out takes the place of an entry.
  const count = state.exchanges > most ? Math.max(1, most - 1) : most;
  const entries =
    useRunQuery(async () => (state.exchanges > 0 ? ask('transcript', { count }) : []), [state, count]) ?? [];
  const earlier = entries.length === count && most > 1 ? state.exchanges - count : 0;
  useLayoutEffect(() => {
    list.current?.scrollTo({ left: list.current.scrollWidth, top: list.current.scrollHeight });
  }, [entries.at(-1)?.position]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <ol ref={list} class="transcript" aria-label="Transcript" data-testid="transcript" tabIndex={0}>
      {earlier > 0 && <li class="note">{figure(earlier)} earlier</li>}
      {entries.map((entry) => (
        <Entry key={entry.position} {...entry} />
      ))}
    </ol>
  );
}
