/** What the views make of the first-order form, without drawing it. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readFragment } from '../../web/links/fragment.ts';
import { snapshotOf, withOptions } from '../../web/links/meaning.ts';
import { plainText } from '../../web/ui/notation.ts';
import { routeCalls } from '../../web/views/graph/calls.ts';
import { bounds, layOut } from '../../web/views/graph/layout.ts';
import { ownCaptionOf } from '../../web/views/run/reading.ts';
import { cellsOf, trioOn } from '../../web/views/term/columns.ts';
import { livenessOf, pairsBeside } from '../../web/views/term/instances.ts';
import { newEngine } from './engine.js';

const { call } = await newEngine();
const form = 'first-order';
const example = (id) => readFileSync(`web/gallery/examples/${id}.ho`, 'utf8');
const server = example('recursive-server');

const analyse = (text) => assert.ok(call('analyse', { text, form }).ok);
const linesOf = (view) => call('lines', { view, first: 0, count: 200, width: 200, types: false }).lines;

function wholeRun(text) {
  analyse(text);
  call('advance', { count: 200, unit: 'step' });
  return call('timeline', { first: 0, count: 200 });
}

test('an example opens in its own form, unless the link names another', () => {
  const examples = [
    { id: 'loop', text: server, form },
    { id: 'plain', text: '0' },
  ];
  const formOf = (fragment) => {
    const link = readFragment(fragment);
    return withOptions(snapshotOf(link, examples), link.options).form;
  };
  const fragments = [
    'example=loop',
    'example=loop&form=trios',
    'example=plain',
    `example=plain&form=${form}`,
  ];
  assert.deepEqual(fragments.map(formOf), [form, 'trios', 'trios', form]);
});

test('a carried slice has the same name and colour in the piece that sends it and the piece that is woken', () => {
  for (const text of [server, example('mail'), example('replicated-service'), example('choice-in-loop')]) {
    analyse(text);
    const colours = new Map();
    const slices = linesOf('decomposition').flatMap(({ tokens }) =>
      tokens.filter(({ kind }) => kind === 'name'),
    );
    for (const { text: name, session } of slices) {
      assert.equal(typeof session, 'number', name);
      assert.equal(session, colours.get(name) ?? session, name);
      colours.set(name, session);
    }
  }
  analyse(server);
  const cells = linesOf('decomposition').map((line) => cellsOf(trioOn(line) ?? []).map(plainText));
  const from = cells.findIndex(([first]) => first.startsWith('*c7'));
  assert.deepEqual(cells.slice(from, from + 2), [
    ['*c7?(x2, x3, x4, x5). ', 'x2?(a). ', 'c8!⟨x3, x4, x5, a⟩'],
    ['*c8?(x3, x4, x5, a). ', 'x3?(b). ', 'c9!⟨x4, x5, a, b⟩'],
  ]);
});

test('the steps that mimic the source read as the source’s own rules', () => {
  const readings = wholeRun(server)
    .filter(({ mimics }) => mimics)
    .map(ownCaptionOf);
  assert.deepEqual(
    readings.map(({ rule }) => rule),
    ['Rec', 'Sel', 'Pass', 'Pass', 'Pass', 'Rec', 'Sel'],
  );
  assert.equal(plainText(readings[0].action), 'Server(s) by c3⟨s1⟩');
});

test('a live copy moves beside its piece only where it fits, and never in a narrow pane', () => {
  analyse('rec X. r?(z). r!<-z>. X');
  call('advance', { count: 2, unit: 'step' });
  const lines = linesOf('run-target');
  const pairsIn = (room) => pairsBeside(lines, ({ tokens }) => plainText(tokens).length, room);
  const [[piece, copy], ...others] = pairsIn(100);
  assert.match(plainText(piece.tokens), /\*c2\?/);
  assert.match(plainText(copy.tokens), /r1\?\(z\)/);
  assert.deepEqual([livenessOf(copy).instance, others, pairsIn(50)], [true, [], []]);
  assert.deepEqual(
    pairsBeside(lines, () => 1, 20),
    [],
  );
});

test('a thread keeps its lifeline through its choices and loops', () => {
  for (const [id, threads] of [
    ['recursive-server', 2],
    ['mail', 3],
    ['choice-in-loop', 2],
  ]) {
    const count = wholeRun(example(id)).length;
    assert.equal(call('chart', { first: 0, count, bookkeeping: true }).target.length, threads, id);
  }
});

const widths = { piece: ({ label }) => 20 + 9 * plainText(label).length, title: () => 60 };

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const loops = {
  'a server': [server, 2],
  'definitions that call each other': [example('mail'), 3],
  'three in a ring': ['proc A = a!<1>. B\nproc B = if true then C else A\nproc C = a!<2>. A\nA', 4],
  'a loop in a loop': ['rec X. a!<1>. rec Y. if true then X else a!<2>. Y', 2],
  'a call beside a wider thread': ['rec X. (X | a!<1>. a_very_long_name!<123456789, 123456789>)', 1],
};

for (const [name, [text, count]] of Object.entries(loops)) {
  test(`in ${name}, each call leads to the side of the piece that it wakes, and through no other`, () => {
    analyse(text);
    const graph = call('graph', {});
    const picture = layOut(graph, () => false, widths);
    const calls = routeCalls(graph, picture);
    assert.equal(calls.length, count);
    for (const { from, to, corners } of calls) {
      assert.equal(to.piece.piece, from.piece.calls);
      assert.ok([to.x, to.x + to.width].includes(corners.at(-1).x));
      const points = corners.map((corner) => ({ ...corner, width: 0, height: 0 }));
      const stretches = points.slice(1).map((point, i) => bounds([points[i], point]));
      const others = picture.nodes.filter((node) => node !== from && node !== to);
      assert.ok(!others.some((node) => stretches.some((stretch) => overlap(node, stretch))));
    }
  });
}

test('a graph that is cut short has no edge to a loop that is not drawn', () => {
  analyse(example('mail'));
  const whole = call('graph', {});
  const picture = layOut({ ...whole, pieces: whole.pieces.slice(0, 6) }, () => false, widths);
  assert.deepEqual([picture.nodes.length, routeCalls(whole, picture)], [6, []]);
});
