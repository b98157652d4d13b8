import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load } from '../../dist/trios-api.js';

const trios = await load();

test('a program is the outside of a run: it answers, listens and goes back', () => {
  for (const form of ['trios', 'first-order']) {
    const run = trios.start('s?(a). s?(b). s!<a == b + 0>', { form });
    assert.deepEqual(run.offers, [
      { name: 's', direction: 'in', text: 's?(a)', fields: [{ name: 'a', type: 'Int' }], labels: [] },
    ]);
    run.answer(0, 4);
    assert.throws(() => run.answer(0, '4'), /must be of type Int/);
    assert.throws(() => run.answer(0, 0.5), RangeError);
    assert.throws(() => run.answer(0), /Expected 1 value/);
    assert.throws(() => run.answer(7, 4), /not waiting/);
    run.answer(0, 4n);
    run.advance(100);
    assert.deepEqual([run.status, run.outputs], ['waiting', [{ name: 's', text: 'true' }]]);
    run.advance(100, { listening: true });
    assert.equal(run.status, 'finished');
    assert.deepEqual(run.transcript.at(-1), {
      name: 's',
      direction: 'out',
      values: [true],
      label: null,
      text: 's!<true>',
    });
    run.back(run.steps);
    assert.deepEqual(run.transcript, []);
    run.advance(100);
    assert.deepEqual(
      run.transcript.map(({ text }) => text),
      ['s?(4)', 's?(4)', 's!<true>'],
    );
  }
});

test('an output hides no deadlock from a run or from verify', () => {
  const program = '(new s)(out!<1> | s!<1>. ~s?(x))';
  assert.deepEqual(trios.start(program).stuck, ['s!⟨1⟩']);
  assert.deepEqual(trios.verify(program), { verdict: 'agree', states: 2, stuckStates: 1, sampling: '' });
});

test('a loop that starts outputs without end is heard too', () => {
  const run = trios.start('rec X(n = 0). (out!<n> | X(n + 1))');
  run.advance(2000, { listening: true });
  assert.deepEqual(
    run.transcript.slice(0, 3).map(({ values }) => values),
    [[0], [1], [2]],
  );
  assert.ok(run.offers.length < 10);
});
