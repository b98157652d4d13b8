/** A visitor at the keyboard keeps their place when the control that they used goes away. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, open, shows } from './harness.js';
import { button, codeLink, openChecked } from './playground.js';

const focusIs = (page, selector) =>
  eventually(async () =>
    assert.ok(await page.evaluate((it) => document.activeElement.matches(it), selector), selector),
  );

test('a fix leaves the focus in the editor', async (t) => {
  const page = await open(t, codeLink('(new s : &{ stop: end })(s |> { stop: 0 } | ~s <| stpo)'));
  await page.getByTestId('errors').getByRole('button', { name: /stop/ }).press('Enter');
  await shows(page, 'status', /Well typed/);
  await focusIs(page, '.cm-content');
});

test('the tour gives the focus back to Help', async (t) => {
  const page = await openChecked(t, codeLink('0'));
  await button(page, 'Help').press('Enter');
  await button(page, /tour/).press('Enter');
  await button(page, 'Next').press('Escape');
  await focusIs(page, '.header-actions button');
});

test('Take, and the closing of a search, leave the focus in their part of the page', async (t) => {
  const page = await openChecked(t, codeLink('out!<1>', '&tab=run'));
  await page.getByRole('checkbox', { name: 'Take outputs' }).uncheck();
  await button(page, 'Run to the end').click();
  await page.keyboard.press('Tab');
  await button(page, 'Take').press('Enter');
  await focusIs(page, '.outside');
  await button(page, 'Verify').press('Enter');
  await button(page, 'Close the verification').press('Enter');
  await focusIs(page, '[role=tabpanel]');
});

test('Ctrl+S saves from outside the editor', async (t) => {
  const page = await openChecked(t, '#example=race');
  const saving = page.waitForEvent('download');
  await page.getByRole('tab', { name: 'Run' }).press('ControlOrMeta+s');
  assert.equal((await saving).suggestedFilename(), 'race.ho');
});
