import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, eventually, shows } from './harness.js';
import { button, codeLink, holds, openChecked, textsOf } from './playground.js';

test('a clicker unfolds the decomposition rule by rule, with the card and the place in the source', async (t) => {
  const page = await openChecked(t, '#example=equality-service');
  const lines = (id) => page.getByTestId(id).getByRole('treeitem');
  await lines('decomposition').first().waitFor();
  const finished = await textsOf(lines('decomposition'));
  await page.getByRole('checkbox', { name: 'Rule by rule' }).click();
  await shows(page, 'breakdown', /^𝒟/u);

  for (let rule = 1; rule <= 5; rule++) await page.keyboard.press('PageDown');
  await page.keyboard.press('PageUp');
  await shows(page, 'rule-count', /Rule 4 of 12/);
  await shows(page, 'rule-card', /^Input/);
  await holds(page.locator('.code-pointed'), ['s?(a)']);
  await holds(page.locator('.line:has(.made)'), ['|c2?().s1?(a).~c3!⟨a⟩', '|ℬ3a(s2?(b).s2!⟨a==b⟩)']);
  await assertAccessible(page);

  await page.locator('.pending:not(.next)', { hasText: 'ℬ' }).click();
  await shows(page, 'rule-count', /Rule 8 of 12/);
  await button(page, 'Apply all rules').click();
  await eventually(async () => assert.deepEqual(await textsOf(lines('breakdown')), finished));
});

test('the editor goes to a rule’s place once, and then lets the writer type elsewhere', async (t) => {
  const page = await openChecked(t, codeLink(`${'-- room\n'.repeat(60)}a!<1>`, '&rule=2'));
  const scrolled = () => page.locator('.cm-scroller').evaluate(({ scrollTop }) => scrollTop);
  await eventually(async () => assert.ok((await scrolled()) > 0));
  await page.keyboard.type('b!<2> | ');
  await shows(page, 'rule-card', /^Parallel/);
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('. c!<3>');
  await shows(page, 'rule-count', /of 7/);
  await shows(page, 'breakdown', /⟨3⟩/);
  assert.ok((await scrolled()) > 0);
});
