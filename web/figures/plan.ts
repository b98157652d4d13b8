/** From the names of a figure's parts to the ways in which each can be set. */
import type { Graph, GraphPiece } from '../engine/protocol.ts';
import { driverOf, type Part, parts, partsAmong, partTable } from '../state/figures.ts';
import {
  ask,
  current,
  position,
  program,
  recordAnswers,
  shownRule,
  sides,
  sourceAlone,
  startRun,
  unit,
} from '../state/page.ts';
import type { FigureOptions } from '../state/presentation.ts';
import type { Unit } from '../state/snapshot.ts';
import { fontsReady } from '../views/svg/typeset.ts';
import { captionWidth } from './Caption.tsx';
import { sequence, transcript } from './exchanges.tsx';
import { derivation, slices } from './measured.tsx';
import { type Measurer, type Reach, type Setting, visitStates } from './measurer.ts';
import { breakdown, runningTerm, stillTerm } from './terms.tsx';
import { tree } from './tree.tsx';

interface Facts {
  graph: Graph;
  marked: GraphPiece[];
  /** Of the run, and of the breakdown. */
  steps: Reach;
  rules: Reach;
}

const measurers: Record<Part, (facts: Facts) => Measurer> = {
  source: ({ marked }) => stillTerm('source', marked),
  slices,
  decomposition: ({ marked }) => stillTerm('decomposition', marked),
  breakdown: ({ rules }) => breakdown(rules),
  'source-run': () => runningTerm('source'),
  run: () => runningTerm('target'),
  transcript: ({ steps }) => transcript(steps.unit),
  tree: ({ graph, marked }) =>
    tree(
      graph,
      marked.map(({ piece }) => piece),
    ),
  sequence,
  derivation,
};

export interface Plan {
  settings: Setting[][];
  /** In em: the longest caption. */
  caption: number;
}

/** A click passes over bookkeeping if no part would show it. */
export const stride = (): Unit => (sourceAlone.value || sides.value === 'source' ? 'source' : unit.value);

export function problemWithNames({ names }: FigureOptions): string | undefined {
  const unknown = names.find((name) => !parts.some((part) => part === name));
  return unknown && `There is no figure “${unknown.slice(0, 60)}”. There are: ${parts.join(', ')}.`;
}

/** Where each figure's clicks start. An edit may leave its run further on. */
const firstSteps = new WeakMap<FigureOptions, number>();

/** Resolves to what is wrong if there can be no figure, and to nothing if the program has changed meanwhile. */
export async function planOf(options: FigureOptions, edited: boolean): Promise<Plan | string | undefined> {
  const { names, marks, answers, clicks } = options;
  const shown = partsAmong(names);
  const planned = program.peek();
  // While another link is opened, the engine still holds the program of the last.
  if (!planned || !(edited || current.peek())) return undefined;
  await fontsReady();
  // The engine tries a run to find a graph's arcs, which the other parts need not wait for.
  const drawsGraph = marks.length > 0 || shown.includes('tree');
  const graph = drawsGraph ? await ask('graph', {}) : { pieces: [], morePieces: 0, groups: [], arcs: [] };
  if (!graph) return undefined;
  const absent = marks.find((mark) => !graph.pieces.some(({ index }) => index === mark));
  if (absent !== undefined && !edited) {
    const last = Math.max(...graph.pieces.map(({ index }) => index));
    return `There is no trio ${absent} to mark. The propagators go from 1 to ${last}.`;
  }

  // The link's steps say where the clicks start.
  if (shown.some((part) => partTable[part].drives === 'run')) await startRun();
  const error = answers.length === 0 ? undefined : await recordAnswers(answers);
  // An edited text is given the answers as far as they fit.
  if (error && !edited) return error;
  if (!edited) firstSteps.set(options, position.peek());

  const steps = {
    first: Math.min(position.peek(), firstSteps.get(options) ?? 0),
    unit: stride(),
    clicks,
  };
  const rules = { first: shownRule.peek(), unit: 'step', clicks } as const;
  const facts = { graph, marked: graph.pieces.filter(({ index }) => marks.includes(index)), steps, rules };
  const chosen = shown.map((part) => measurers[part](facts));
  if (chosen.some(({ visit }) => visit)) await visitStates(chosen, steps);
  const settings: Setting[][] = [];
  for (const measurer of chosen) settings.push(await measurer.settings());
  const caption = await captionWidth(driverOf(shown), rules);
  if (program.peek() !== planned) return undefined;
  return settings.some(({ length }) => length === 0)
    ? 'The engine could not draw a part of it.'
    : { settings, caption };
}
