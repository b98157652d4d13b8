import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { foldToFit } from '../../web/views/term/fitting.ts';
import { heightOf, keysOf, noSpacing, space } from '../../web/views/term/spacing.ts';

const keys = (lines) => keysOf(lines.map((line) => ({ tokens: [{ thread: 0, line }] })));

/** The spacing after each of several states, which list the thread of each row. */
function follow(room, ...states) {
  let spacing = noSpacing;
  return states.map((lines) => {
    spacing = space(keys(lines), spacing, room);
    return spacing.at;
  });
}

test('a thread that ends leaves a blank row, which a step back fills again', () => {
  assert.deepEqual(follow(9, [1, 2, 3, 4], [1, 4], [1, 3, 4]).slice(1), [
    [0, 3],
    [0, 2, 3],
  ]);
});

test('a new or longer thread pushes down only as far as the next blank row', () => {
  assert.deepEqual(follow(9, [1, 2, 3, 4], [1, 2, 4], [1, 1, 2, 4]).at(-1), [0, 1, 2, 3]);
  assert.deepEqual(follow(9, [1, 2, 3, 4], [1, 2, 4], [1, 5, 2, 4]).at(-1), [0, 1, 2, 3]);
});

test('rows keep their order, and blank rows never make a term scroll', () => {
  const state = fc.array(fc.nat(12)).map((lines) => lines.sort((a, b) => a - b));
  const property = fc.property(fc.array(state), fc.nat(14), (states, room) => {
    let before = noSpacing;
    for (const lines of states) {
      const now = space(keys(lines), before, room);
      assert.ok(now.at.every((at, i) => at > (now.at[i - 1] ?? -1)));
      assert.ok(heightOf(now) <= Math.max(room, heightOf(before), lines.length));
      before = now;
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a thread keeps its fold when others end and make room', () => {
  const block = (thread, start) =>
    [start + 3, undefined, undefined, undefined].map((foldEnd) => ({ foldEnd, tokens: [{ thread }] }));
  const first = foldToFit([...block(1, 0), ...block(2, 4)], 5, () => true);
  assert.deepEqual(first.folds, [{ line: 0, end: 3 }]);
  assert.deepEqual(foldToFit(block(1, 0), 5, () => true, first.fitted).folds, first.folds);
  assert.deepEqual(foldToFit(block(2, 0), 2, () => true, first.fitted).folds, []);
});
