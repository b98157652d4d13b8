import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load, ProgramError } from '../../dist/trios-api.js';
import { forms } from '../../web/engine/protocol.ts';

const trios = await load();
const read = (name) => readFileSync(`tests/cases/${name}.ho`, 'utf8');
const namePassing = read('paper/name-passing');

test('check gives the degree, or the place of the error', () => {
  assert.deepEqual(trios.check(namePassing), { ok: true, degree: 19, minimal: true, diagnostics: [] });
  const { ok, diagnostics } = trios.check('-- λ\nout!<1> | ?');
  assert.deepEqual(
    [ok, diagnostics[0].severity, diagnostics[0].line, diagnostics[0].column],
    [false, 'error', 2, 11],
  );
});

test('each form of decomposition reads back as a minimal program, and agrees with its source', () => {
  const source = read('paper/math-server');
  assert.equal(trios.check(read('paper/equality-service')).minimal, false);
  for (const form of forms) {
    for (const format of ['text', 'unicode'])
      assert.ok(trios.check(trios.decompose(source, { form, format })).minimal);
    assert.equal(trios.verify(source, { form }).verdict, 'agree');
    assert.match(trios.toGo(source, { form }), new RegExp(`from the ${form} form.*\npackage main\n`));
  }
  assert.match(trios.types('s!<1>.s?(b : Bool)'), /s_2 *: \?\(Bool\)/);
  assert.doesNotMatch(trios.encode(read('sugar/echo'), { types: false }), /rec [A-Z]/);
});

test('a run steps forward and back, and ends as the paper says', () => {
  const run = trios.start(namePassing);
  assert.deepEqual(run.step(), { rule: 'Pass', mimics: false, channel: 'c̄₁', value: '' });
  assert.equal(run.advance(100), 26);
  assert.deepEqual([run.steps, run.sourceSteps, run.status, run.enabled], [27, 8, 'finished', []]);
  assert.deepEqual([run.term(), run.term('source')], ['0', '0']);
  assert.throws(() => run.step(), RangeError);
  run.back(2);
  assert.deepEqual([run.steps, run.status], [25, 'running']);
  run.close();
  assert.throws(() => run.term(), /closed/);
});

test('runs do not disturb each other, and a choice decides a race', () => {
  const race = '(new a)( a!<1> | a!<2> | a?(x). out!<x> )';
  const outcomes = [trios.start(race), trios.start(race)].map((run, choice) => {
    for (let next = 0; next >= 0; next = run.enabled.findIndex((step) => !step.mimics)) run.step(next);
    run.step(choice);
    run.advance(100);
    return run.outputs;
  });
  assert.deepEqual(outcomes, [[{ name: 'out', text: '1' }], [{ name: 'out', text: '2' }]]);
});

test('a refused program and a wrong argument each throw their own kind of error', () => {
  for (const method of ['types', 'encode', 'decompose', 'toGo', 'verify', 'start']) {
    assert.throws(
      () => trios[method](read('rejected/unfinished')),
      (error) => error instanceof ProgramError && error.message.startsWith(`${error.diagnostics[0].line}:`),
    );
  }
  assert.throws(() => trios.check(undefined), TypeError);
  assert.throws(() => trios.decompose('0', { form: 'solos' }), /form must be one of/);
  assert.throws(() => trios.start('0').advance(-1), RangeError);
  assert.equal(trios.check('out!<"\ud800">').ok, true);
});

test('the example in the manual prints what its comments say', async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/api.md', 'utf8'));
  const printed = [];
  const body = example.replace(/^import .*$/m, '');
  await new (async () => {}).constructor('load', 'console', body)(load, {
    log: (...parts) => printed.push(parts.join(' ')),
  });
  assert.deepEqual(
    printed,
    [...example.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, comment]) => comment),
  );
});
