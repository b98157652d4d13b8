/** The quick tier's one pass through the page. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, eventually, open, shows } from './harness.js';
import { atStep, button } from './playground.js';

test('load, type, step, look at each view, share, reopen', async (t) => {
  const page = await open(t);
  await shows(page, 'status', /Degree 10/);
  await enter(page, '(new s)( s!<"hello"> | ~s?(x) )');
  await shows(page, 'status', /Degree 5/);
  await shows(page, 'types', /Str/);

  for (const name of ['Decomposition', 'Graph', 'Typing', 'HO encoding', 'Run']) {
    await page.getByRole('tab', { name }).click();
    await eventually(async () =>
      assert.match(await page.getByRole('tabpanel', { name }).textContent(), /hello/),
    );
  }
  for (const step of [1, 2, 3]) {
    await page.getByTestId('step-forward').click();
    await atStep(page, step);
  }

  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  const again = await open(t, new URL(link).hash);
  await shows(again, 'status', /Degree 5/);
  await atStep(again, 3);
});
