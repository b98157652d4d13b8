import { useState } from 'preact/hooks';
import { snapshot } from '../state/page.ts';
import { Switch } from '../ui/controls.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { GoExport } from './GoExport.tsx';
import { LatexExport } from './LatexExport.tsx';
import { PictureExport } from './PictureExport.tsx';

const languages = { latex: 'LaTeX', go: 'Go' };

export default function ExportDialog({ onClose }: { onClose(): void }) {
  const [state] = useState(() => snapshot.peek());
  const [language, setLanguage] = useState<keyof typeof languages>('latex');
  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="sharing">
        <section>
          <h3>A picture of the current view</h3>
          <PictureExport name={`trios-${state.tab}`} />
        </section>
        <section>
          <div class="option-row code-heading">
            <h3>Code</h3>
            <Switch label="Language" options={languages} value={language} onChange={setLanguage} />
          </div>
          {language === 'latex' ? <LatexExport state={state} /> : <GoExport text={state.text} />}
        </section>
      </div>
    </Dialog>
  );
}
