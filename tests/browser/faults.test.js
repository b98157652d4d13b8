import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { enter, eventually, newPage, open, shows, site } from './harness.js';
import { blockStorage, codeFor, holds, oneMessage, press } from './sharing.js';

/** Runs in the worker, before its own code. A program that names a mishap suffers it, for real. */
function sabotage() {
  // A module whose start function is `unreachable`.
  const trap = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11];
  const mishaps = {
    trap: () => new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(trap))),
    exhaust() {
      WebAssembly.Memory.prototype.grow = () => {
        throw new RangeError('No more.');
      };
    },
    dawdle() {
      for (const end = Date.now() + 1500; Date.now() < end; );
    },
    hang() {
      for (;;);
    },
  };
  let program = '';
  addEventListener('message', ({ data: { operation, request } }) => {
    if (operation === 'analyse') program = request;
    const [, mishap, when = 'analyse'] = /-- (trap|exhaust|hang|dawdle)(?: on (\w+))?/.exec(program) ?? [];
    if (operation === when) mishaps[mishap]?.();
  });
}

for (const workerFile of readdirSync('dist/assets').filter((file) => file.startsWith('worker-'))) {
  site.files.set(new URL(`assets/${workerFile}`, site.address).pathname, {
    type: 'text/javascript',
    body: `(${sabotage})();${readFileSync(`dist/assets/${workerFile}`)}`,
  });
}

/** It needs more memory than the engine starts with. */
const large = `proc P0 = 0\n${Array.from({ length: 6 }, (_, i) => `proc P${i + 1} = ${`P${i} | `.repeat(7)}0\n`).join('')}P6`;

async function recovers(page) {
  await enter(page, oneMessage);
  await shows(page, 'status', /Degree 5/);
  assert.equal(await page.getByText(/the engine/i).count(), 0);
  await eventually(() => assert.equal(page.workers().length, 1));
}

for (const [mishap, message] of Object.entries({
  trap: /crashed/,
  exhaust: /out of memory/,
  hang: /stopped answering/,
})) {
  test(`after a worker’s ${mishap} the page says so, keeps the text, and holds it back on a reload`, async (t) => {
    const text = `${large} -- ${mishap}`;
    const page = await open(t);
    await shows(page, 'status', /Well typed/);
    if (mishap === 'hang') await page.clock.install();
    await enter(page, text);
    if (mishap === 'hang') {
      await shows(page, 'notice', /still working/);
      await page.clock.fastForward('00:20');
    }
    await shows(page, 'notice', message);
    await shows(page, 'status', /not been checked/);
    await holds(page, text);
    await recovers(page);

    await enter(page, text);
    await page.reload();
    await shows(page, 'notice', /has not been checked again/);
    await holds(page, text);
    await recovers(page);
  });
}

test('a fault in a view drops the results, and does not come back with the draft’s tab', async (t) => {
  const page = await open(t);
  await enter(page, '0 -- trap on graph');
  await shows(page, 'status', /Degree 1\b/);
  await page.getByRole('tab', { name: 'Graph' }).click();
  await shows(page, 'notice', /crashed/);
  await shows(page, 'status', /not been checked/);
  await page.reload();
  await shows(page, 'notice', /has not been checked again/);
  await recovers(page);
});

test('a link that crashes is held back too, without storage, until Try again', async (t) => {
  const page = await newPage(t);
  await page.addInitScript(blockStorage);
  await page.goto(site.address + codeFor('0 -- trap'));
  await shows(page, 'notice', /crashed on this program/);
  await page.reload();
  await shows(page, 'notice', /has not been checked again/);
  await press(page, 'Try again');
  await shows(page, 'notice', /crashed on this program/);
});

test('a slow engine can be stopped, and a tab that dies first holds its program back as well', async (t) => {
  const page = await open(t, codeFor('0 -- hang'));
  await shows(page, 'notice', /still working/);
  await page.reload();
  await press(page, 'Try again');
  await press(page, 'Stop it');
  await shows(page, 'notice', /You stopped the engine/);
  await recovers(page);
});

test('a call that is merely slow leaves no mark on its program', async (t) => {
  const page = await open(t, codeFor('0 -- dawdle'));
  for (let visit = 0; visit < 2; visit++) {
    await shows(page, 'status', /Well typed/);
    assert.equal(await page.evaluate(() => localStorage.length), 0);
    await page.reload();
  }
});

test('an engine that cannot be fetched is reported, and Try again fetches it', async (t) => {
  const page = await newPage(t);
  await page.context().route('**/*.wasm', (route) => route.fulfill({ status: 503 }));
  await page.goto(site.address + codeFor(oneMessage));
  await shows(page, 'notice', /could not be loaded.*503/);
  await page.context().unrouteAll();
  await press(page, 'Try again');
  await shows(page, 'status', /Degree 5/);
});
