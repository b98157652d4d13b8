/** Version 1 of a snapshot as plain data, in links and drafts. Its meaning must never change. */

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
} from '../platform/guards.ts';
import { isRepeat } from '../state/path.ts';
import {
  derivations,
  type Field,
  fields,
  mapFields,
  pictures,
  type Snapshot,
  sameValue,
  seeds,
  sideChoices,
  splits,
  themes,
  units,
} from '../state/snapshot.ts';
import { tabs } from '../state/tabs.ts';

/** What an absent field means. The page's own defaults may change; these may not. */
export const linkDefaults: Omit<Snapshot, 'text'> = {
  form: 'trios',
  tab: 'decomposition',
  theme: 'auto',
  badges: true,
  types: false,
  split: 41,
  widened: false,
  slices: 60,
  rule: undefined,
  chosen: undefined,
  folds: {},
  path: [],
  sides: 'both',
  unit: 'step',
  seed: undefined,
  listening: true,
  verifying: false,
  picture: 'tree',
  groups: undefined,
  derivation: 'source',
  wholeGamma: false,
  premises: {},
};

const oneOf = (options: readonly string[]) => (value: unknown) => isOneOf(options, value);
const tableOf = (check: Check) => (value: unknown) => isRecord(value) && Object.values(value).every(check);
const within = (range: { least: number; most: number }) => (value: unknown) =>
  Number.isInteger(value) && Number(value) >= range.least && Number(value) <= range.most;

const accepts: Record<Field, Check> = {
  text: isString,
  form: oneOf(forms),
  tab: oneOf(tabs),
  theme: oneOf(themes),
  badges: isBoolean,
  types: isBoolean,
  split: within(splits),
  widened: isBoolean,
  slices: isCount,
  rule: optional(isCount),
  chosen: optional(isCount),
  folds: tableOf(isBoolean),
  path: listOf(isRepeat),
  sides: oneOf(sideChoices),
  unit: oneOf(units),
  seed: optional(within(seeds)),
  listening: isBoolean,
  verifying: isBoolean,
  picture: oneOf(pictures),
  groups: optional(listOf(isCount)),
  derivation: oneOf(derivations),
  wholeGamma: isBoolean,
  premises: tableOf(isCount),
};

export function toStored(snapshot: Snapshot): Partial<Snapshot> {
  const needed = fields.filter(
    (field) => field === 'text' || !sameValue(snapshot[field], linkDefaults[field]),
  );
  return Object.fromEntries(needed.map((field) => [field, snapshot[field]]));
}

/** Unknown fields are passed over, so that later releases can add some. */
export function fromStored(stored: unknown): Snapshot | undefined {
  if (!isRecord(stored)) return undefined;
  const whole = { ...linkDefaults, ...stored } as Snapshot;
  const sound = fields.every((field) => accepts[field](whole[field]));
  return sound ? mapFields<Snapshot>((field) => whole[field]) : undefined;
}
