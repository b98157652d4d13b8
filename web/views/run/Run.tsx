import { formNames } from '../../state/forms.ts';
import { form, program, verifying } from '../../state/page.ts';
import { Ending } from './Ending.tsx';
import { RunSide } from './RunSide.tsx';
import { Transport, useRun } from './Transport.tsx';
import { Verify } from './Verify.tsx';
import './run.css';

export function Run() {
  const state = useRun();
  if (!state) return null;
  const shown = program.value?.form ?? form.value;
  return (
    <>
      <Transport state={state}>
        <button
          type="button"
          class="button"
          title="Compare source and decomposition in every interleaving"
          aria-expanded={verifying.value}
          onClick={() => (verifying.value = !verifying.value)}
        >
          Verify
        </button>
      </Transport>
      <div class="sides" data-form={shown}>
        <RunSide name="source" title="Source" side={state.source} />
        <RunSide name="target" title={formNames[shown]} side={state.target} />
      </div>
      <Ending state={state} />
      {verifying.value && <Verify onClose={() => (verifying.value = false)} />}
    </>
  );
}
