/** What the page, a figure and the command line must say alike, since the core decides it once. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newEngine } from './engine.js';

const { call } = await newEngine();

const openRun = (text, answers) =>
  JSON.parse(call('command', { name: 'run', text, open: true, answers, json: true }).stdout);

/** The end of a figure's run. */
function recorded(text, values) {
  call('analyse', { text, form: 'trios' });
  call('advance', { count: 200, unit: 'step', listening: true });
  const { state, problem } = call('recordAnswers', { values, listening: true });
  assert.equal(problem, undefined);
  const end = call('seek', { position: state.length });
  return { end, said: call('transcript', { count: 100 }).map(({ text }) => text) };
}

test('a figure gives its first answer to the session, as the command line does', () => {
  const text = 'name a : <Int>\na?(x). o1!<x> | s?(y). o2!<y + 0>';
  const expected = ['s?(1)', 'o2!<1>', 'a?(2)', 'o1!<2>'];
  assert.deepEqual(recorded(text, ['1', '2']).said, expected);
  assert.deepEqual(
    openRun(text, '1, 2').transcript.map(({ text }) => text),
    expected,
  );
});

test('a figure applies a shared abstraction for as long as it has answers', () => {
  const { said } = recorded('name a : <Int -> proc>\nname out : <Int>\na!<\\n. out!<n>>', ['1', '2']);
  assert.deepEqual(said, ['a!<F>', 'F(1)', 'out!<1>', 'F(2)', 'out!<2>']);
});

for (const [text, status] of [
  ['a!<\\n. out!<n + 1>>', 'finished'],
  ['(new s)( a!<\\n. s!<n + 1>> | ~s?(x) )', 'waiting'],
  ['t?(x). out!<x + 1> | (new s) s!<1>. ~s?(y)', 'stuck'],
  ['s!<1>. ~s?(y)', 'stuck'],
  ['s!<1>. s?(n). s!<n + 1>', 'waiting'],
  ['out!<1 / 0>', 'error'],
]) {
  test(`${text} is ${status}, on both sides of the page and on the command line`, () => {
    const { end } = recorded(text, []);
    assert.equal(end.source.status, status);
    assert.equal(end.target.status, status);
    assert.equal(openRun(text, '').status, status);
  });
}

test('LaTeX draws the arc that only a run shows, as the page does', () => {
  const text = '(new s)((\\x. x!<1>) s | ~s?(y))';
  call('analyse', { text, form: 'trios' });
  assert.equal(call('graph', {}).arcs.length, 1);
  const { stdout } = call('command', { name: 'export', text, form: 'trios', to: 'tree' });
  assert.equal(stdout.match(/->,dashed/g)?.length, 1);
});
