import type { Form } from '../engine/protocol.ts';
import type { Path } from './path.ts';
import type { Tab } from './tabs.ts';

export const themes = ['auto', 'light', 'dark'] as const;
export type Theme = (typeof themes)[number];

/** What counts as one step: any, or only one that mimics the source. */
export const units = ['step', 'source'] as const;
export type Unit = (typeof units)[number];

export const sideChoices = ['both', 'source', 'target'] as const;
export const pictures = ['tree', 'chart'] as const;
export const derivations = ['source', 'decomposition'] as const;

export const seeds = { least: 0, most: 2 ** 32 - 1 };
export const splits = { least: 20, most: 70 };

/** All that a visitor can choose, and so all that a link, a draft or an embed restores. */
export interface Snapshot {
  text: string;
  form: Form;
  tab: Tab;
  theme: Theme;
  badges: boolean;
  types: boolean;
  /** The editor's share of the width, in per cent. */
  split: number;
  /** Whether the views have the whole width. */
  widened: boolean;
  /** About how many slices are listed under the editor. */
  slices: number;

  /** How many rules of the breakdown have been applied. Without it, the finished decomposition. */
  rule: number | undefined;
  /** The piece whose rule card is open. */
  chosen: number | undefined;
  /** The blocks of terms that the reader has folded (true) or unfolded. */
  folds: Record<string, boolean>;

  path: Path;
  sides: (typeof sideChoices)[number];
  unit: Unit;
  /** With a seed, new steps are chosen at random. */
  seed: number | undefined;
  /** Whether outputs to the outside are taken by themselves. */
  listening: boolean;
  verifying: boolean;

  picture: (typeof pictures)[number];
  /** The folded groups of the graph. Without it, those that make the graph fit. */
  groups: number[] | undefined;

  derivation: (typeof derivations)[number];
  wholeGamma: boolean;
  /** How many premises are open, at each route from the conclusion where the reader has chosen. */
  premises: Record<string, number>;
}

/** The choices that name a part of one decomposition, and so mean nothing for another text or form. */
export const ofOneProgram = {
  path: [],
  chosen: undefined,
  folds: {},
  groups: undefined,
} satisfies Partial<Snapshot>;

export const defaults: Snapshot = {
  ...ofOneProgram,
  text: '',
  form: 'trios',
  tab: 'decomposition',
  theme: 'auto',
  badges: true,
  types: false,
  split: 41,
  widened: false,
  slices: 60,
  rule: undefined,
  sides: 'both',
  unit: 'step',
  seed: undefined,
  listening: true,
  verifying: false,
  picture: 'tree',
  derivation: 'source',
  wholeGamma: false,
  premises: {},
};

/** The same switches, on an unrelated program. */
export const withProgram = (snapshot: Snapshot, text: string, form = snapshot.form): Snapshot => ({
  ...snapshot,
  ...ofOneProgram,
  text,
  form,
  rule: snapshot.rule && 0,
  premises: defaults.premises,
});

export type Field = keyof Snapshot;

export const fields = Object.keys(defaults) as Field[];

/** An object with an entry for each field of a snapshot. */
export const mapFields = <Result extends Record<Field, unknown>>(entry: (field: Field) => Result[Field]) =>
  Object.fromEntries(fields.map((field) => [field, entry(field)])) as Result;

export const sameValue = (a: unknown, b: unknown) =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
