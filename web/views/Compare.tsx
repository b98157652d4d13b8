import type { Comparison, Status } from '../engine/protocol.ts';
import { forms as allForms } from '../engine/protocol.ts';
import { formNames } from '../state/forms.ts';
import { form, setForm } from '../state/page.ts';
import { useReply } from '../ui/useQuery.ts';
import { classes, figure, spelt, statusNames } from '../ui/words.ts';
import './compare.css';

const measures = [
  { key: 'propagators', name: 'Propagators', meaning: 'names that only pass control' },
  { key: 'parallelParts', name: 'Parallel parts', meaning: 'processes side by side' },
  { key: 'longestChain', name: 'Longest prefix chain', meaning: 'actions nested in a row' },
  { key: 'widestMessage', name: 'Widest message', meaning: 'values in one message' },
  { key: 'steps', name: 'Steps taken', meaning: 'bookkeeping included' },
] as const;

const endings: Record<Status, string> = { ...statusNames, waiting: 'waiting for the outside' };

type Measure = (typeof measures)[number];

function MeasureRow({ measure: { key, name, meaning }, forms }: { measure: Measure; forms: Comparison[] }) {
  const largest = Math.max(1, ...forms.map((each) => each[key]));
  return (
    <tr>
      <th scope="row">
        {name} <span class="note">{meaning}</span>
      </th>
      {forms.map((each) => (
        <td key={each.form} class={classes(each.form === form.value && 'shown')}>
          {figure(each[key])}
          <span class="gauge" style={{ width: `${(100 * each[key]) / largest}%` }} />
        </td>
      ))}
    </tr>
  );
}

export function Compare() {
  const forms = useReply('compare', {});
  if (!forms) return <p class="placeholder">Decomposing in all {spelt(allForms.length)} forms…</p>;
  return (
    <div class="compare" data-testid="compare">
      <table>
        <caption>
          One process in {spelt(allForms.length)} forms. Duos buy shorter chains, and the monadic forms
          narrower messages, with more steps. The first-order form needs no encoding of names and loops.
          {forms.length < allForms.length && ' A form that would be too large is left out.'}
        </caption>
        <thead>
          <tr>
            <td />
            {forms.map((each) => (
              <th key={each.form} scope="col" class={classes(each.form === form.value && 'shown')}>
                <button
                  type="button"
                  aria-pressed={each.form === form.value}
                  onClick={() => setForm(each.form)}
                >
                  {formNames[each.form]}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {measures.map((measure) => (
            <MeasureRow key={measure.key} measure={measure} forms={forms} />
          ))}
          <tr class="endings">
            <th scope="row">
              Then it is <span class="note">by the first enabled step each time</span>
            </th>
            {forms.map((each) => (
              <td key={each.form} class={classes(each.form === form.value && 'shown')}>
                {endings[each.status]}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </div>
  );
}
