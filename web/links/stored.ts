/** Version 1 of a snapshot as plain data, in links and drafts. Its meaning must never change. */

import { isRecord } from '../platform/guards.ts';
import { defaults, fields, fieldTable, mapFields, type Snapshot, sameValue } from '../state/snapshot.ts';

/** What an absent field means. The text is never absent. */
const { text: _, ...linkDefaults } = defaults;

export { linkDefaults };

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
  const sound = fields.every((field) => fieldTable[field].accepts(whole[field]));
  return sound ? mapFields<Snapshot>((field) => whole[field]) : undefined;
}
