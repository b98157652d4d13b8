import { useState } from 'preact/hooks';
import type { Form } from '../engine/protocol.ts';
import { formNames } from '../state/forms.ts';
import { Choice } from '../ui/controls.tsx';
import { ExportedCode } from './ExportedCode.tsx';
import { useExport } from './useExport.ts';

export function GoExport({ text }: { text: string }) {
  const [form, setForm] = useState<Form>('first-order');
  const result = useExport({ name: 'export', to: 'go', text, form });
  const needy = /hint\[needs-partner\]: `(.*?)`/.exec(result.hints)?.[1];
  return (
    <>
      <div class="option-grid">
        <Choice label="Form" options={formNames} value={form} onChange={setForm} />
      </div>
      <ExportedCode label="main.go" file="main.go" result={result} />
      {needy && (
        <p class="share-warning" role="status">
          <code>{needy}</code> needs an abstraction from the outside, which is more than a terminal can give.
          A placeholder stands for it. For a real one, choose <i>Add a partner</i> under Tools.
        </p>
      )}
      <p class="note">
        Each piece is a goroutine and each slice a typed channel. Start it with <code>go run main.go</code>.
      </p>
    </>
  );
}
