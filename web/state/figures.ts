/** What a click moves. */
export const drivers = ['run', 'breakdown', 'nothing'] as const;
export type Driver = (typeof drivers)[number];

interface PartRow {
  name: string;
  drives: Driver;
  /** Set if bookkeeping does not show in it, so that a click may as well pass over that. */
  ofSource?: true;
}

/** The parts that a figure may have. Links hold the keys, so a key never changes. */
const table = {
  source: { name: 'Source', drives: 'nothing' },
  slices: { name: 'Slices', drives: 'nothing' },
  decomposition: { name: 'Decomposition', drives: 'nothing' },
  breakdown: { name: 'Breakdown', drives: 'breakdown' },
  'source-run': { name: 'Source’s run', drives: 'run', ofSource: true },
  run: { name: 'Run', drives: 'run' },
  transcript: { name: 'Transcript', drives: 'run', ofSource: true },
  tree: { name: 'Tree', drives: 'run' },
  sequence: { name: 'Sequence', drives: 'run' },
  derivation: { name: 'Derivation', drives: 'nothing' },
} satisfies Record<string, PartRow>;

export type Part = keyof typeof table;
export const partTable: Record<Part, PartRow> = table;
export const parts = Object.keys(table) as Part[];

/** What a figure shows that names no parts. */
const usualParts: Part[] = ['source', 'decomposition'];

const isPart = (name: string): name is Part => Object.hasOwn(table, name);

export const partsAmong = (names: string[]): Part[] =>
  names.length > 0 ? [...new Set(names.filter(isPart))] : usualParts;

/** The first part that moves decides. */
export const driverOf = (shown: Part[]): Driver =>
  shown.map((part) => partTable[part].drives).find((drives) => drives !== 'nothing') ?? 'nothing';

/** The most clicks that a run or a breakdown takes, unless the slide says otherwise. */
export const usualClicks = 100;
