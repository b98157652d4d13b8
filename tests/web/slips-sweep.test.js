import { test } from 'node:test';
import { newEngine } from './engine.js';
import { assertRates, sweep } from './slips.js';

test('every slip: the message is on its line, and the fixes restore the program', async (t) => {
  assertRates(t, sweep(await newEngine(), { stride: 1, pairs: 12 }));
});
