/** Where the rows of a run stand. A thread that ends leaves its rows blank, so that the others stay where they are. */
import type { Line } from '../../engine/protocol.ts';

export interface Spacing {
  /** The rows on show, in order, and how many rows from the top each stands. */
  keys: string[];
  at: number[];
  /** Also of rows that have gone, since a step back brings them again. */
  known: Map<string, number>;
}

export const noSpacing: Spacing = { keys: [], at: [], known: new Map() };

const mostKnown = 2000;

/** What stays the same about each row from one step to the next. */
export function keysOf(rows: Line[]): string[] {
  const counts = new Map<string, number>();
  return rows.map(({ tokens }) => {
    const line = tokens.find(({ thread }) => thread !== undefined)?.line;
    const owner = line === undefined ? `around ${tokens[0]?.text}` : `line ${line}`;
    const earlier = counts.get(owner) ?? 0;
    counts.set(owner, earlier + 1);
    return `${owner}/${earlier}`;
  });
}

export const heightOf = ({ at }: Spacing) => (at.at(-1) ?? -1) + 1;

/** Where each row would like to be. One that comes back does not push away one that has stayed. */
function wishes(keys: string[], before: Spacing): number[] {
  const stayed = new Set(before.keys);
  const wished: number[] = [];
  let lowest = Number.POSITIVE_INFINITY;
  for (const key of [...keys].reverse()) {
    const known = before.known.get(key) ?? 0;
    lowest = stayed.has(key) ? known : lowest - 1;
    // The later rows of a thread follow its first.
    wished.push(/^line .*\/[1-9]/.test(key) ? 0 : Math.min(known, lowest));
  }
  return wished.reverse();
}

/** `room` is the number of rows on screen. Blank rows never make a term scroll, nor fill half of one that does. */
export function space(keys: string[], before: Spacing, room: number): Spacing {
  let last = -1;
  const loose = wishes(keys, before).map((wish) => (last = Math.max(wish, last + 1)));
  const tallest = Math.max(room, Math.min(heightOf(before), keys.length + Math.floor(room / 2)));
  const excess = Math.max(0, last + 1 - tallest);
  const at = loose.map((row, i) => Math.max(i, row - excess));
  const known = new Map(before.known.size < mostKnown ? before.known : []);
  for (const [i, key] of keys.entries()) known.set(key, at[i] ?? i);
  return { keys, at, known };
}
