import { forms } from '../engine/protocol.ts';
import {
  type Check,
  isBoolean,
  isCount,
  isOneOf,
  isRecord,
  isString,
  listOf,
  optional,
  within,
} from '../platform/guards.ts';
import { isRepeat, type Path } from './path.ts';
import { tabs } from './tabs.ts';

export const themes = ['auto', 'light', 'dark'] as const;
export type Theme = (typeof themes)[number];

/** What counts as one step: any, or only one that mimics the source. */
export const units = ['step', 'source'] as const;
export type Unit = (typeof units)[number];

export const sideChoices = ['both', 'source', 'target'] as const;

export const seeds = { least: 0, most: 2 ** 32 - 1 };
export const splits = { least: 20, most: 70 };

const field = <T>(absent: T, accepts: Check) => ({ absent, accepts });
const choice = <const T>(options: readonly T[], absent: NoInfer<T>) =>
  field(absent, (value) => isOneOf(options, value));
const flag = (absent: boolean) => field(absent, isBoolean);
const maybe = <T = number>(accepts: Check) => field<T | undefined>(undefined, optional(accepts));
const record = <T>(accepts: Check) =>
  field<Record<string, T>>({}, (value) => isRecord(value) && Object.values(value).every(accepts));

/**
 * All that a visitor can choose, and so all that a link, a draft or an embed restores. Each row says what a stored
 * snapshot means if it lacks the field, which must never change, and which values it may hold.
 */
export const fieldTable = {
  text: field('', isString),
  form: choice(forms, 'trios'),
  tab: choice(tabs, 'decomposition'),
  theme: choice(themes, 'auto'),
  badges: flag(true),
  types: flag(false),
  /** The editor's share of the width, in per cent. */
  split: field(41, within(splits)),
  /** Whether the views have the whole width. */
  widened: flag(false),
  /** About how many slices are listed under the editor. */
  slices: field(60, isCount),

  /** How many rules of the breakdown have been applied. Without it, the finished decomposition. */
  rule: maybe(isCount),
  /** The piece whose rule card is open. */
  chosen: maybe(isCount),
  /** The blocks of terms that the reader has folded (true) or unfolded. */
  folds: record<boolean>(isBoolean),

  path: field<Path>([], listOf(isRepeat)),
  sides: choice(sideChoices, 'both'),
  unit: choice(units, 'step'),
  /** With a seed, new steps are chosen at random. */
  seed: maybe(within(seeds)),
  /** Whether outputs to the outside are taken by themselves. */
  listening: flag(true),
  verifying: flag(false),

  picture: choice(['tree', 'chart'], 'tree'),
  /** The folded groups of the graph. Without it, those that make the graph fit. */
  groups: maybe<number[]>(listOf(isCount)),

  derivation: choice(['source', 'decomposition'], 'source'),
  wholeGamma: flag(false),
  /** How many premises are open, at each route from the conclusion where the reader has chosen. */
  premises: record<number>(isCount),
};

export type Field = keyof typeof fieldTable;
export type Snapshot = { [F in Field]: (typeof fieldTable)[F]['absent'] };

export const fields = Object.keys(fieldTable) as Field[];

/** An object with an entry for each field of a snapshot. */
export const mapFields = <Result extends Record<Field, unknown>>(entry: (field: Field) => Result[Field]) =>
  Object.fromEntries(fields.map((field) => [field, entry(field)])) as Result;

export const defaults = mapFields<Snapshot>((field) => fieldTable[field].absent);

/** The choices that name a part of one decomposition, and so mean nothing for another text or form. */
export const ofOneProgram = {
  path: [],
  chosen: undefined,
  folds: {},
  groups: undefined,
} satisfies Partial<Snapshot>;

/** The same switches, on an unrelated program. */
export const withProgram = (snapshot: Snapshot, text: string, form = snapshot.form): Snapshot => ({
  ...snapshot,
  ...ofOneProgram,
  text,
  form,
  rule: snapshot.rule && 0,
  premises: defaults.premises,
});

export const sameValue = (a: unknown, b: unknown) =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
