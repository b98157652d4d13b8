import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { newEngine } from './engine.js';
import { oneMessage, openPage, race } from './page.js';

const lines = (view) => ({ view, first: 0, count: 20, width: 60, types: false });

/** What the Run view does with a new program. */
async function draw(page) {
  await page.startRun();
  return page.ask('lines', lines('run-target'));
}

test('from the second key on, a view’s requests take no trip of their own', async () => {
  const page = await openPage();
  for (const text of ['a!<1>', 'a!<17>', 'a!<', 'a!<175>']) {
    await sleep(1);
    page.trips.length = 0;
    await page.setText(text);
    if (page.current.value)
      assert.match(JSON.stringify(await draw(page)), new RegExp(`"${/\d+/.exec(text)}"`));
  }
  assert.deepEqual(page.trips, ['analyse']);
});

test('whatever is asked, in any order, gets the reply that the engine alone would give', async () => {
  const [page, alone] = [await openPage(), await newEngine()];
  const start = [
    ['replay', { path: [], ahead: 2 }],
    ['advance', { count: 3, unit: 'step' }],
    ['seek', { position: 1 }],
  ];
  const look = ['lines', lines('run-target')];
  const other = [
    ['advance', { count: 1, unit: 'step' }],
    ['replay', { path: [[0, 2]] }],
    ['replay', { path: [], ahead: 5, seed: 7 }],
    ['graph', {}],
    'pause',
  ];
  // As on the page, a run is started before it is looked at or moved.
  const round = fc.tuple(
    fc.constantFrom(oneMessage, race, '('),
    fc.subarray([start[1], look, start[2], look]),
    fc.array(fc.constantFrom(look, ...start, ...other), { maxLength: 3 }),
  );
  const property = fc.asyncProperty(fc.array(round, { minLength: 2 }), async (rounds) => {
    for (const [text, usual, more] of [[race, [], []], ...rounds]) {
      const first = text === '(' ? [] : [start[0]];
      for (const request of [['analyse', { text, form: 'trios' }], ...first, ...usual, ...more, look]) {
        if (request === 'pause') await sleep(1);
        else assert.deepEqual(await page.engine.call(...request), alone.call(...request));
      }
    }
  });
  await fc.assert(property, { numRuns: 40, seed: 1 });
});
