import { formNames } from '../../state/forms.ts';
import { form, program, sides, sourceAlone, verifying } from '../../state/page.ts';
import { shownWaits } from '../../state/waits.ts';
import { Outside } from './Outside.tsx';
import { RunSide } from './RunSide.tsx';
import { Transport } from './Transport.tsx';
import { useRun } from './useRun.ts';
import { Verify } from './Verify.tsx';
import './run.css';

export function Run() {
  const state = useRun();
  if (!state) return null;
  const shown = program.value?.form ?? form.value;
  const stuck = shownWaits(state, sourceAlone.value);
  return (
    <>
      <Transport state={state} twoSided>
        <button
          type="button"
          class="button"
          title="Compare source and decomposition in every state, and look for deadlocks"
          aria-expanded={verifying.value}
          onClick={() => (verifying.value = !verifying.value)}
        >
          Verify
        </button>
      </Transport>
      <div class="sides" data-form={shown} data-sides={sides.value}>
        {sides.value !== 'target' && (
          <RunSide name="source" title="Source" side={state.source} stuck={stuck} />
        )}
        {sides.value !== 'source' && (
          <RunSide name="target" title={formNames[shown]} side={state.target} stuck={stuck} />
        )}
      </div>
      <Outside state={state} />
      {verifying.value && <Verify onClose={() => (verifying.value = false)} />}
    </>
  );
}
