import type { RunState } from '../../engine/protocol.ts';
import { canStepForward, listening, presentation, setListening } from '../../state/page.ts';
import { Check } from '../../ui/controls.tsx';
import { Ending } from './Ending.tsx';
import { Prompts } from './Prompts.tsx';
import { Transcript } from './Transcript.tsx';

/** The foot of a run: the visitor's part in it, if the program has free names, and how it has ended. */
export function Outside({ state }: { state: RunState }) {
  const silent = state.exchanges + state.offers.length === 0;
  // The page keeps its room, so that the terms hold still. An embed has none to spare.
  const shown = state.talks && !(silent && presentation.value.compact);
  return (
    <>
      {shown && (
        <section class="outside" aria-label="The outside">
          <div class="role">
            <h2>The outside</h2>
            <Check
              label="Take outputs"
              title="Outputs go into the transcript by themselves, and after an answer the run goes on until it needs you"
              checked={listening.value}
              onChange={setListening}
            />
          </div>
          <Transcript state={state} />
          <Prompts state={state} />
          {silent && canStepForward.value && <p class="note">Step forward to talk to the process.</p>}
        </section>
      )}
      <Ending state={state} />
    </>
  );
}
