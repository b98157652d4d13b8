import { useState } from 'preact/hooks';
import type { Snapshot } from '../state/snapshot.ts';
import { type Stage, tabTable } from '../state/tabs.ts';
import { Choice } from '../ui/controls.tsx';
import { ExportedCode } from './ExportedCode.tsx';
import { followsPath, hasStages, latexCommand, mostSteps, type Subject, type Wrap } from './latex.ts';
import { useExport } from './useExport.ts';

const subjects: Record<Subject, string> = {
  process: 'Process',
  slices: 'Slices',
  breakdown: 'Breakdown',
  derivation: 'Derivation',
  reductions: 'Reductions',
  tree: 'Tree',
  sequence: 'Sequence',
};
const stages: Record<Stage, string> = { source: 'Source', ho: 'HO encoding', decomposition: 'Decomposition' };
const wraps = { fragment: 'Fragment', document: 'Whole document', beamer: 'Beamer frames' };

/** What is on screen. */
function firstChoice({ tab, picture, rule }: Snapshot): [Subject, Stage] {
  if (tab === 'graph') return [picture === 'tree' ? 'tree' : 'sequence', 'decomposition'];
  return tab === 'decomposition' && rule !== undefined
    ? ['breakdown', 'decomposition']
    : tabTable[tab].exports;
}

export function LatexExport({ state }: { state: Snapshot }) {
  const [firstSubject, firstStage] = firstChoice(state);
  const [subject, setSubject] = useState(firstSubject);
  const [stage, setStage] = useState(firstStage);
  const [wrap, setWrap] = useState<Wrap>('fragment');
  const result = useExport(latexCommand(subject, stage, wrap, state));
  return (
    <>
      <div class="option-grid">
        <Choice label="What" options={subjects} value={subject} onChange={setSubject} />
        <Choice
          label="Of"
          options={stages}
          value={stage}
          onChange={setStage}
          disabled={!hasStages(subject)}
        />
        <Choice label="As" options={wraps} value={wrap} onChange={setWrap} />
      </div>
      <ExportedCode label="LaTeX" file={`${subject}.tex`} saveAs=".tex" result={result} />
      {(subject === 'reductions' || subject === 'sequence') && (
        <p class="note">
          {followsPath(subject, stage, state)
            ? 'The steps that you have taken'
            : 'The first enabled step each time'}
          , up to {mostSteps} steps.
        </p>
      )}
    </>
  );
}
