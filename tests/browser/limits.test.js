/** The limits in a browser's worker, whose stack is smaller than the command line's. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, shows } from './harness.js';
import { fragmentFor } from './sharing.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const nest = (depth, before, inside, after) => before.repeat(depth) + inside + after.repeat(depth);

const nestings = {
  parentheses: (depth) => nest(depth, '(', '0', ' | 0)'),
  thunks: (depth) => nest(depth, 'run {{ ', '0', ' }}'),
  branchings: (depth) => nest(depth, 's |> { l: ', '0', ' }'),
  conditions: (depth) => nest(depth, 'if true then ', '0', ' else 0'),
  'payload types': (depth) => `name a : ${nest(depth, '<', 'Int', '>')}\n0`,
  expressions: (depth) => `out!<${nest(depth, '(1 + ', '1', ')')}>`,
  'received names': (depth) => `${times(depth, (i) => `c${i}?(c${i + 1}). `)}c${depth}!<1>`,
};

const accepted = {
  ...Object.fromEntries(Object.entries(nestings).map(([name, make]) => [`200 nested ${name}`, make(200)])),
  'a chain of 100,000 prefixes': times(100_000, () => 's!<1>.\n') + 0,
  '100,000 parallel parts': times(100_000, () => '0 |\n') + 0,
  '4 MB of source': times(60_000, () => `-- ${'x'.repeat(67)}\n`) + 0,
};

const refused = {
  ...Object.fromEntries(
    Object.entries(nestings).map(([name, make]) => [`20,000 nested ${name}`, [make(20_000), /nest|deep/]]),
  ),
  'macros that double at each line': [
    `proc P0 = 0\n${times(60, (i) => `proc P${i + 1} = P${i} | P${i}\n`)}P60`,
    /too large/,
  ],
  '12,000 inputs and then 12,000 outputs': [
    `${times(12_000, (i) => `s?(x${i} : Int).\n`)}${times(12_000, (i) => `s!<x${i}>.\n`)}0`,
    /too large/,
  ],
};

async function openProgram(t, text, verdict) {
  const page = await open(t, fragmentFor({ text }));
  await shows(page, 'status', verdict);
  return page;
}

const assertNoFault = async (page) =>
  assert.deepEqual(await page.locator('.notice-error').allInnerTexts(), []);

for (const [name, text] of Object.entries(accepted)) {
  test(`the worker decomposes, prints and runs ${name}`, async (t) => {
    const page = await openProgram(t, text, /Well typed/);
    await shows(page, 'checked', /well typed, with minimal/);
    await shows(page, 'decomposition', /\S/);
    await page.getByRole('tab', { name: 'Run' }).click();
    await page.getByTestId('step-forward').click();
    await shows(page, 'step-count', /^1$/);
    await shows(page, 'run-target', /\S/);
    await assertNoFault(page);
  });
}

for (const [name, [text, limit]] of Object.entries(refused)) {
  test(`the worker refuses ${name}, and names the limit`, async (t) => {
    await assertNoFault(await openProgram(t, text, limit));
  });
}

test('a process that spawns without end stops at a limit', async (t) => {
  const page = await openProgram(
    t,
    '(new a : <Int>) rec X. (X | a!<1> | a!<2> | a!<3> | a!<4>)',
    /Well typed/,
  );
  await page.getByRole('tab', { name: 'Run' }).click();
  await page.getByRole('button', { name: 'Run to the end' }).click();
  await page.getByRole('tabpanel').getByText(/limit/).first().waitFor({ timeout: 120_000 });
  await assertNoFault(page);
});
