import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newEngine } from './engine.js';

const { call } = await newEngine();

test('millions of steps into a run, going back gives the state that was there', () => {
  call('analyse', { text: 'rec X(n = 0). X(n + 1)', form: 'first-order' });
  const term = () => call('lines', { view: 'run-source', first: 0, count: 20, width: 90, types: false });
  const seen = [1e6, 1e6, 340_000, 60_000, 1000].map((count) => [
    call('advance', { count, unit: 'step' }).target.steps,
    term(),
  ]);
  for (const [position, expected] of seen.toReversed()) {
    call('seek', { position });
    assert.deepEqual(term(), expected);
  }
});
