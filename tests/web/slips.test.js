import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newEngine } from './engine.js';
import { assertRates, createStudent, edited, sweep, typedOut } from './slips.js';

const maths = `type Maths = &{ add: ?Int. ?Int. !Int. Maths, quit: end }
proc Server(x : Maths) = x |> { add: x?(a). x?(b). x!<a + b>. Server(x), quit: 0 }
proc Client(y) = y <| add. y!<2>. y!<3>. y?(sum). y <| quit. out!<sum>
(new s)( Server(s) | Client(~s) )`;

test('a closing bracket that is never typed is put back by one fix', async () => {
  const student = createStudent(await newEngine());
  for (const [right, wrong] of [
    ['y!<2>.', 'y!<2.'],
    ['Server(x),', 'Server(x,'],
    ['(new s)(', '(new s('],
    ['quit: 0 }', 'quit: 0'],
  ]) {
    const keys = maths.replace(right, wrong);
    const { text, fixes } = student.read(typedOut(keys));
    assert.notEqual(text, keys);
    const edits = fixes[0].edits.map(({ text, ...range }) => ({ ...range, insert: text }));
    assert.equal(edited(text, edits).replaceAll(' ', ''), maths.replaceAll(' ', ''), wrong);
  }
});

test('a sample of slips: the message is on their line, and the fixes restore the program', async (t) => {
  assertRates(t, sweep(await newEngine(), { stride: 16, pairs: 1 }), 0.03);
});
