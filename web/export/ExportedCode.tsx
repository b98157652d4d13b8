import { download } from '../platform/download.ts';
import { CopyField } from '../ui/CopyField.tsx';
import type { Exported } from './useExport.ts';

interface Props {
  label: string;
  file: string;
  /** What the button calls the file. */
  saveAs?: string;
  result: Exported;
}

export function ExportedCode({ label, file, saveAs = file, result: { text, problem } }: Props) {
  if (problem)
    return (
      <pre class="share-warning" role="alert">
        {problem}
      </pre>
    );
  const save = () => download(file, new Blob([text], { type: 'text/plain' }));
  return (
    <div class="exported-code" aria-busy={!text}>
      <CopyField label={label} rows={6} value={text}>
        <button type="button" class="button" disabled={!text} onClick={save}>
          Download {saveAs}
        </button>
      </CopyField>
    </div>
  );
}
