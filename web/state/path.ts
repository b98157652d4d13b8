import type { RunState } from '../engine/protocol.ts';
import { isCount } from '../platform/guards.ts';

/** The steps taken: each choice, how many times in a row it was made and, for one of the outside, its answer. */
export type Path = RunState['path'];

export const isRepeat = (value: unknown) =>
  Array.isArray(value) &&
  isCount(value[0]) &&
  isCount(value[1]) &&
  (value.length === 2 || (value.length === 3 && typeof value[2] === 'string'));

export const lengthOf = (path: Path) => path.reduce((sum, [, count]) => sum + count, 0);

/** The path cut to a length, or brought up to it by taking the first enabled step each time. */
export function withLength(path: Path, length: number): Path {
  const padded: Path = [...path, [0, length]];
  const cut: Path = [];
  let left = length;
  for (const [choice, count, answer] of padded) {
    const kept = Math.min(count, left);
    if (kept > 0) cut.push(answer === undefined ? [choice, kept] : [choice, kept, answer]);
    left -= count;
  }
  return cut;
}
