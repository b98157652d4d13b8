import type { NameInfo } from '../engine/protocol.ts';
import { slices as listed, point, pointAway, program, stale } from '../state/page.ts';
import { Typed } from '../ui/Tokens.tsx';
import { classes, count } from '../ui/words.ts';

function Name({ from, to, name, type, slices: all, moreSlices: beyond, most }: NameInfo & { most?: number }) {
  const slices = all.slice(0, most);
  const moreSlices = beyond + all.length - slices.length;
  return (
    <li onPointerEnter={() => point({ from, to, pieces: [] })} onPointerLeave={pointAway}>
      <div class="whole">
        <Typed name={name} type={type} />
      </div>
      <ul class="slices" aria-label="Slices">
        {slices.map((slice, i) => (
          <li key={i}>
            <Typed {...slice} />
          </li>
        ))}
        {moreSlices > 0 && <li class="note">and {count(moreSlices, 'more slice')}</li>}
      </ul>
    </li>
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
          <Name key={i} {...name} most={most?.slices} />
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
