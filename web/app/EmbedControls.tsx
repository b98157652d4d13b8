import { OpenInPlayground } from '../embed/OpenInPlayground.tsx';
import type { Form } from '../engine/protocol.ts';
import { formNames } from '../state/forms.ts';
import { form, setForm } from '../state/page.ts';

/** All that an embed keeps of the header. */
export function EmbedControls() {
  return (
    <div class="embed-controls" data-chrome>
      <select
        class="field"
        aria-label="Form of the decomposition"
        value={form.value}
        onChange={(event) => setForm(event.currentTarget.value as Form)}
      >
        {Object.entries(formNames).map(([id, name]) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <OpenInPlayground />
    </div>
  );
}
