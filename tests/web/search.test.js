import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verdictOf } from '../../web/state/search.ts';
import { oneMessage, openPage } from './page.js';

const counter = '(new s)(rec X(n = 0). s!<n>. X(n + 1) | rec Y. ~s?(x). Y)';

/** Resolves once the search has seen more than so many states. */
const beyond = (page, states) =>
  new Promise((resolve) => page.search.subscribe(({ latest }) => latest?.states > states && resolve()));

test('a search goes on from where it paused or was cancelled, and ends with its program', async () => {
  const page = await openPage();
  await page.setText(counter);
  void page.resumeSearch();
  await beyond(page, 10);
  await page.setCancelled(true);
  const cancelled = page.search.value;
  page.pauseSearch();
  await page.resumeSearch();
  assert.equal(page.search.value, cancelled);

  void page.setCancelled(false);
  await beyond(page, cancelled.latest.states);
  assert.equal(page.asked.filter(({ operation }) => operation === 'verify').length, 1);

  await page.setText(oneMessage);
  assert.equal(verdictOf(page.search.value), undefined);
  await page.resumeSearch();
  assert.equal(verdictOf(page.search.value).verdict, 'agree');
});
