import { useState } from 'preact/hooks';
import { ExportedCode } from '../export/ExportedCode.tsx';
import { latexCommand, type Subject } from '../export/latex.ts';
import { useExport } from '../export/useExport.ts';
import { type Part, partTable } from '../state/figures.ts';
import type { Snapshot } from '../state/snapshot.ts';
import type { Stage } from '../state/tabs.ts';
import { Choice } from '../ui/Choice.tsx';

const exported: Record<Part, [Subject, Stage?]> = {
  source: ['process', 'source'],
  slices: ['slices'],
  decomposition: ['process'],
  breakdown: ['breakdown'],
  'source-run': ['reductions', 'source'],
  run: ['reductions'],
  transcript: ['reductions'],
  tree: ['tree'],
  sequence: ['sequence'],
  derivation: ['derivation'],
};

/** LaTeX has one part at a time. On a Beamer frame the source stands beside it of itself. */
export function FigureLatex({ state, parts }: { state: Snapshot; parts: Part[] }) {
  const [chosen, setChosen] = useState<Part>();
  const [wrap, setWrap] = useState<'beamer' | 'fragment'>('beamer');
  const part = parts.find((other) => other === chosen) ?? parts.at(-1) ?? 'decomposition';
  const [subject, stage = subject === 'derivation' ? state.derivation : 'decomposition'] = exported[part];
  const result = useExport(latexCommand(subject, stage, wrap, state));
  const names = Object.fromEntries(parts.map((one) => [one, partTable[one].name])) as Record<Part, string>;
  return (
    <>
      <div class="option-grid">
        {parts.length > 1 && <Choice legend="Of" options={names} value={part} onChange={setChosen} />}
        <Choice
          legend="As"
          options={{ beamer: 'Beamer frames', fragment: 'A fragment' }}
          value={wrap}
          onChange={setWrap}
        />
      </div>
      <ExportedCode label="LaTeX" file="figure.tex" result={result} />
    </>
  );
}
