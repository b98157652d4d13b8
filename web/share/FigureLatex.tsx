import { useState } from 'preact/hooks';
import { ExportedCode } from '../export/ExportedCode.tsx';
import { figureCommand } from '../export/latex.ts';
import { useExport } from '../export/useExport.ts';
import type { Part } from '../state/figures.ts';
import type { Snapshot } from '../state/snapshot.ts';
import { Choice } from '../ui/controls.tsx';

export function FigureLatex({ state, parts, marks }: { state: Snapshot; parts: Part[]; marks: number[] }) {
  const [wrap, setWrap] = useState<'beamer' | 'fragment'>('beamer');
  const result = useExport(figureCommand(parts, marks, wrap, state));
  return (
    <>
      <div class="option-grid">
        <Choice
          label="As"
          options={{ beamer: 'Beamer frames', fragment: 'A fragment' }}
          value={wrap}
          onChange={setWrap}
        />
      </div>
      <ExportedCode label="LaTeX" file="figure.tex" result={result} />
    </>
  );
}
