import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json, trios } from './trios.js';

const service = 'tests/cases/paper/equality-service.ho';

test('the exit status tells a refusal from wrong usage', () => {
  assert.equal(trios(['check', service]).status, 0);
  assert.equal(trios(['--help']).status, 0);
  assert.equal(trios(['check', 'tests/cases/rejected/arity.ho']).status, 1);
  assert.equal(trios(['check', '-'], '').status, 1);
  for (const args of [
    [],
    ['check'],
    ['check', 'no-such-file.ho'],
    ['check', 'tests'],
    ['decompose', service, '--form', 'source'],
    ['run', service, '--form', 'quartets'],
    ['run', service, '--steps', '-1'],
    ['types', service, '--format', 'html'],
  ]) {
    const { status, stdout, stderr } = trios(args);
    assert.deepEqual([status, stdout], [2, ''], args.join(' '));
    assert.notEqual(stderr, '');
  }
});

test('a refusal has its place in characters, in the message and in JSON', () => {
  const text = '-- λ\nout!⟨"😀", s̄ @⟩';
  const { ok, degree, diagnostics } = json(['check', '-'], text);
  assert.deepEqual([ok, degree, diagnostics[0].line, diagnostics[0].column], [false, null, 2, 14]);
  // In a terminal the emoji takes two cells and the overbar none.
  const [, source, caret] = trios(['check', '-'], text).stderr.split('\n');
  assert.equal(source, ' 2 | out!⟨"😀", s̄ @⟩');
  assert.equal(caret.indexOf('^'), ' 2 | '.length + 13);
});

test('types prints the slices of the paper’s first example', () => {
  assert.equal(
    trios(['types', service]).stdout,
    `type S = ?(Int);?(Int);!<Bool>;end

out : <Bool>
  out_1 : <Bool>
s : S
  s_1 : ?(Int);end
  s_2 : ?(Int);end
  s_3 : !<Bool>;end
`,
  );
});

test('what encode and decompose print reads back, in both notations', () => {
  const delegation = 'tests/cases/sugar/delegation.ho';
  for (const format of ['text', 'unicode']) {
    const encoded = trios(['encode', delegation, '--format', format]).stdout;
    assert.equal(json(['run', '-'], encoded).steps, 5);
    const decomposed = trios(['decompose', service, '--format', format]).stdout;
    assert.equal(json(['check', '-'], decomposed).minimal, true);
  }
  assert.equal(json(['check', service]).minimal, false);
});

test('run reports its end, its limit and its errors', () => {
  const { steps, status, outputs } = json(['run', service, '--form', 'trios']);
  assert.deepEqual([steps, status, outputs], [12, 'waiting', [{ name: 'out', values: [false] }]]);
  assert.equal(json(['run', service, '--steps', '3']).status, 'waiting');
  assert.equal(json(['run', service, '--steps', '2']).status, 'limit');
  assert.equal(json(['run', '-'], 'rec X. X').steps, 100_000);
  assert.equal(json(['run', '-'], 'out!<1 / 0>').status, 'error');
  assert.deepEqual(trios(['run', service, '--trace']).stdout.match(/^-- .*/gm), [
    '-- 1. Pass ~s!<4>',
    '-- 2. Pass ~s!<2>',
    '-- 3. Pass s!<false>',
    '-- waiting after 3 steps',
  ]);
});

test('a seed decides a race, the same way each time', () => {
  const race = 'a!<1> | a!<2> | a?(x). out!<x>';
  const winner = (seed) =>
    json(['run', '-', '--seed', `${seed}`], race).outputs.find(({ name }) => name === 'out').values[0];
  const seeds = [0, 1, 2, 3, 4, 5, 6, 7];
  assert.deepEqual(new Set(seeds.map(winner)), new Set([1, 2]));
  assert.deepEqual(seeds.map(winner), seeds.map(winner));
});

test('verify says whether it saw all states', () => {
  const { verdict, states } = json(['verify', service]);
  assert.deepEqual([verdict, states], ['agree', 5]);
  assert.equal(json(['verify', service, '--states', '2']).verdict, 'agree-so-far');
  assert.equal(json(['verify', 'tests/cases/sugar/deadlock.ho']).stuckStates, 1);
});
