/** What can be had as LaTeX, and the command for each. */
import type { Command } from '../engine/protocol.ts';
import type { Part } from '../state/figures.ts';
import { lengthOf, withLength } from '../state/path.ts';
import type { Snapshot } from '../state/snapshot.ts';
import type { Aspect, Stage } from '../state/tabs.ts';

export type Subject = Aspect | 'breakdown' | 'tree' | 'sequence';
export type Wrap = NonNullable<Command['wrap']>;

/** A chain that is longer is of no use in print. */
export const mostSteps = 200;

export const hasStages = (subject: Subject) => ['process', 'derivation', 'reductions'].includes(subject);

/** The steps taken are steps of the decomposition. Any other chain takes the first enabled step each time. */
export const followsPath = (subject: Subject, stage: Stage, { path }: Snapshot) =>
  (subject === 'sequence' || stage === 'decomposition') && path.length > 0;

const stepsTaken = ({ path }: Snapshot) =>
  path.length > 0 ? { path: withLength(path, Math.min(lengthOf(path), mostSteps)) } : {};

function partFor(subject: Subject, stage: Stage, state: Snapshot): Omit<Command, 'text'> {
  const form = stage === 'decomposition' || !hasStages(subject) ? state.form : stage;
  const taken = followsPath(subject, stage, state) ? stepsTaken(state) : {};
  switch (subject) {
    case 'process':
      return { name: stage === 'decomposition' ? 'decompose' : 'encode', form };
    case 'slices':
      return { name: 'types', form };
    case 'breakdown':
      return { name: 'decompose', form, trace: true };
    case 'derivation':
      return { name: 'derive', form };
    case 'reductions':
      return { name: 'run', form, trace: true, steps: mostSteps, ...taken };
    case 'tree':
      return { name: 'export', to: 'tree', form };
    case 'sequence':
      return { name: 'export', to: 'sequence', form, steps: mostSteps, ...taken };
  }
}

const asLatex = (wrap: Wrap, state: Snapshot): Omit<Command, 'name'> => ({
  text: state.text,
  format: 'latex',
  wrap,
  noTypes: !state.types,
});

export const latexCommand = (subject: Subject, stage: Stage, wrap: Wrap, state: Snapshot): Command => ({
  ...partFor(subject, stage, state),
  ...asLatex(wrap, state),
});

/** A run that has not been stepped goes as far as it can without answers. */
export const figureCommand = (parts: Part[], marks: number[], wrap: Wrap, state: Snapshot): Command => ({
  name: 'export',
  to: parts.join(),
  mark: marks.join(),
  form: state.form,
  steps: mostSteps,
  seed: state.seed,
  open: state.listening && state.path.length === 0,
  ...stepsTaken(state),
  ...asLatex(wrap, state),
});
