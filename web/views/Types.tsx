import type { NameInfo, Session } from '../engine/protocol.ts';
import { slices as listed, pointingAt, program, stale } from '../state/page.ts';
import { Typed } from '../ui/Tokens.tsx';
import { classes, count } from '../ui/words.ts';

const marks = { spent: 's', next: 'mark', later: 'span' } as const;

type Sliced = Pick<NameInfo, 'name' | 'type' | 'moreSlices'> & {
  /** In a run, each has a state. */
  slices: (NameInfo['slices'][number] & Partial<Session['slices'][number]>)[];
  earlierSlices?: number;
};

/** A name with its type, over its slices. */
export function SlicedName({
  name,
  type,
  slices,
  earlierSlices = 0,
  moreSlices,
  most,
}: Sliced & { most?: number }) {
  const more = moreSlices + slices.slice(most ?? slices.length).length;
  return (
    <>
      <div class="whole">
        <Typed name={name} type={type} />
      </div>
      <ul class="slices" aria-label="Slices">
        {earlierSlices > 0 && <li class="note">{count(earlierSlices, 'earlier slice')}</li>}
        {slices.slice(0, most).map(({ state = 'later', ...slice }, i) => {
          const Mark = marks[state];
          return (
            <li key={i}>
              <Mark>
                <Typed {...slice} />
              </Mark>
              {state !== 'later' && <span class="visually-hidden"> ({state})</span>}
            </li>
          );
        })}
        {more > 0 && <li class="note">and {count(more, 'more slice')}</li>}
      </ul>
    </>
  );
}

/** The first names, as many as have about `budget` slices between them. */
function firstNames(names: NameInfo[], budget: number): NameInfo[] {
  let left = budget;
  return names.filter(({ slices }) => {
    const fits = left > 0;
    left -= slices.length + 1;
    return fits;
  });
}

/** Without `most`, the reader can ask for more. */
export function Types({ most }: { most?: { names: number; slices: number } }) {
  // Drawing thousands of slices at every key would cost more than finding them.
  const budget = listed.value;
  const { names = [], moreNames = 0 } = program.value ?? {};
  const shown = most ? names.slice(0, most.names) : firstNames(names, budget);
  const hidden = moreNames + names.length - shown.length;
  return (
    <div class={classes('types', stale.value && 'stale')} data-testid="types">
      {program.value && <h2>Types and their slices</h2>}
      {program.value && names.length === 0 && <p class="note">This process has no names.</p>}
      <ul>
        {shown.map((name, i) => (
          <li key={i} {...pointingAt(name)}>
            <SlicedName {...name} most={most?.slices} />
          </li>
        ))}
      </ul>
      {shown.length < names.length && !most ? (
        <button type="button" class="link" onClick={() => (listed.value = 4 * budget)}>
          Show more names
        </button>
      ) : (
        hidden > 0 && <p class="note">And {count(hidden, 'more name')}.</p>
      )}
    </div>
  );
}
