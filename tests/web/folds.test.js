import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { lineOfRow, outermost, rowOfLine, stretches } from '../../web/views/term/folds.ts';

/** Blocks as indentation makes them: each line's block is the deeper lines that follow it. */
function blocksOf(indents) {
  return indents.flatMap((indent, line) => {
    let end = line;
    while (indents[end + 1] > indent) end += 1;
    return end > line ? [{ line, end }] : [];
  });
}

const foldedTerm = fc
  .array(fc.nat(4), { minLength: 1, maxLength: 40, size: 'max' })
  .chain((indents) => fc.tuple(fc.constant(indents.length), fc.shuffledSubarray(blocksOf(indents))));

test('rows are the lines that no fold hides', () => {
  const property = fc.property(
    foldedTerm,
    fc.nat(40),
    fc.integer({ min: 1, max: 20 }),
    ([total, folds], first, count) => {
      const lines = Array.from({ length: total + 60 }, (_, line) => line);
      const visible = lines.filter((line) => !folds.some((fold) => fold.line < line && line <= fold.end));
      const outer = outermost(folds);
      for (const [row, line] of visible.entries()) assert.equal(lineOfRow(row, outer), line);
      for (const line of lines)
        assert.equal(
          rowOfLine(line, outer),
          visible.findLastIndex((shown) => shown <= line),
        );
      const fetched = stretches(first, count, outer).flatMap((part) =>
        lines.slice(part.first, part.first + part.count),
      );
      assert.deepEqual(fetched, visible.slice(first, first + count));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
