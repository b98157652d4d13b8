/** Fitting a figure, and the code that Share writes for one, with no browser. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { arrange } from '../../web/figures/arrange.ts';
import { excerptOf } from '../../web/figures/excerpt.ts';
import { markdownCode } from '../../web/share/code.ts';
import { defaults } from '../../web/state/snapshot.ts';

const slide = { width: 960, height: 540 };
const sizes = { least: 18, most: 72 };

test('one part takes the largest font at which it fits, in the shape that allows it', () => {
  const shapes = [
    { width: 48, height: 3 },
    { width: 24, height: 10 },
    { width: 12, height: 30 },
  ];
  const { em, placed } = arrange([shapes], slide, sizes);
  assert.equal(em, 960 / 24);
  assert.equal(placed[0].shape, shapes[1]);
});

test('tall parts stand side by side, and wide ones are stacked', () => {
  const [tall, wide] = [[{ width: 10, height: 15 }], [{ width: 30, height: 4 }]];
  const [left, right] = arrange([tall, tall], slide, sizes).placed.map(({ box }) => box);
  assert.ok(left.x + left.width < right.x && left.y === right.y);
  const [upper, lower] = arrange([wide, wide], slide, sizes).placed.map(({ box }) => box);
  assert.ok(upper.y + upper.height < lower.y && upper.x === lower.x);
});

test('beside a part that cannot fit, the font stays readable and a small part stays whole', () => {
  const { em, placed } = arrange([[{ width: 14, height: 5 }], [{ width: 30, height: 300 }]], slide, sizes);
  assert.equal(em, 18);
  assert.deepEqual(
    placed.map(({ box }) => [box.width, box.height].map(Math.round)),
    [
      [252, 90],
      [540, 540],
    ],
  );
});

test('whatever the shapes, every part has a box inside the frame, and no two overlap', () => {
  const length = fc.integer({ min: 1, max: 90 });
  const shapes = fc.array(fc.record({ width: length, height: length }), { minLength: 1, maxLength: 3 });
  const apart = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
  const property = fc.property(fc.array(shapes, { minLength: 1, maxLength: 5 }), (parts) => {
    const boxes = arrange(parts, slide, sizes).placed.map(({ box }) => box);
    assert.equal(boxes.filter(({ width, height }) => width > 0 && height > 0).length, parts.length);
    for (const [i, box] of boxes.entries()) {
      assert.ok(box.x > -0.01 && box.y > -0.01 && box.x + box.width < 960.01 && box.y + box.height < 540.01);
      assert.ok(boxes.slice(i + 1).every((later) => apart(box, later)));
    }
  });
  fc.assert(property, { numRuns: 15 });
});

const flat = (count) => Array.from({ length: count }, () => ({ indent: 0, tokens: [] }));
const written = (entries) =>
  entries
    .map(({ line, foldedTo, skipped }) => (skipped ? `(${skipped})` : foldedTo ? `${line}…` : line))
    .join(' ');

test('an excerpt folds the blocks that the step leaves alone, and then keeps the lines nearest to it', () => {
  const lines = flat(12);
  lines[1].foldEnd = 5;
  lines[6].foldEnd = 10;
  const of = (touched, room) => written(excerptOf({ lines, touched, room }));
  assert.equal(of([8], 12), '0 1 2 3 4 5 6 7 8 9 10 11');
  assert.equal(of([8], 8), '0 1… 6 7 8 9 10 11');
  assert.equal(of([3], 8), '0 1 2 3 4 5 6… 11');
  assert.equal(of([8], 4), '(8) 8 9 (2)');
});

test('an excerpt fits, shows the line that matters most, and accounts for every line', () => {
  const wish = fc.record({
    count: fc.integer({ min: 1, max: 80 }),
    room: fc.integer({ min: 4, max: 20 }),
    picks: fc.array(fc.nat(), { minLength: 1, maxLength: 6 }),
  });
  const property = fc.property(wish, ({ count, room, picks }) => {
    const touched = picks.map((pick) => pick % count);
    const entries = excerptOf({ lines: flat(count), touched, room });
    const sum = (of) => entries.reduce((total, entry) => total + of(entry), 0);
    assert.ok(entries.length <= room);
    assert.ok(entries.some(({ line }) => line === touched[0]));
    assert.equal(
      sum(({ skipped = 1 }) => skipped),
      count,
    );
  });
  fc.assert(property);
});

test('Markdown holds the program where it can, and else a link', () => {
  const link = 'https://example.org/#v1=DATA';
  const options = { figure: ['source', 'run'], editable: true };
  const state = { ...defaults, text: 'a!<1>\n\n| 0\n', form: 'duos', tab: 'run', path: [[0, 2]] };
  const head = '```trios\n--| figure: source, run\n--| editable\n';
  assert.equal(
    markdownCode(link, options, state),
    `${head}--| form: duos\n--| step: 2\na!<1>\n\n| 0\n\`\`\``,
  );
  const texts = ['-- ```\n0', '-- </textarea>\n0', '--| figure: tree\n0', '0\n---\n', '-- x\nNote: 0'];
  for (const change of [{ path: [[1, 1]] }, { types: true }, ...texts.map((text) => ({ text }))])
    assert.equal(markdownCode(link, options, { ...state, ...change }), `${head}--| link: #v1=DATA\n\`\`\``);
});
