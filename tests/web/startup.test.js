import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { linkDefaults } from '../../web/links/stored.ts';
import { formTable } from '../../web/state/forms.ts';
import { tabTable } from '../../web/state/tabs.ts';
import { newStorage, oneMessage, openPage, race } from './page.js';

test('what a link leaves out means what it meant in the first release', () => {
  const first = { form: 'trios', tab: 'decomposition', theme: 'auto', badges: true, types: false, path: [] };
  for (const [field, value] of Object.entries(first)) assert.deepEqual(linkDefaults[field], value);
});

test('released links open at their text, form, view and step', async () => {
  const { links } = JSON.parse(readFileSync(new URL('../browser/frozen-links.json', import.meta.url)));
  const whole = links.filter(({ fragment }) => fragment.startsWith('#v1='));
  assert.ok(whole.length > 0);
  for (const { fragment, text, form, tab, step = 0 } of whole) {
    const page = await openPage({ fragment });
    const shown = [formTable[page.form.value].name, tabTable[page.tab.value].name, page.position.value];
    assert.deepEqual([page.text.value, ...shown], [text, form, tab, step]);
  }
});

test('a first visit shows the first example', async () => {
  const page = await openPage();
  assert.deepEqual([page.program.value.text, page.notice.value], [oneMessage, undefined]);
});

test('a link with a step opens the run there, and says so if it cannot get that far', async () => {
  const page = await openPage({ fragment: '#example=race&form=duos&step=3' });
  assert.deepEqual([page.form.value, page.tab.value, page.position.value], ['duos', 'run', 3]);
  const far = await openPage({ fragment: '#example=first&step=9' });
  assert.match(far.notice.value.text, /Only 6 of the 9 steps/);
});

test('a reload and the bare address both open what was written', async () => {
  const page = await openPage();
  await page.setText(race);
  await page.stepForward();
  const reloaded = await page.reload();
  assert.deepEqual(reloaded.snapshot.value, page.snapshot.value);
  assert.deepEqual((await reloaded.visit('')).snapshot.value, page.snapshot.value);
});

test('a changed link leaves the address, and does not take the place of the own draft', async () => {
  const own = await openPage();
  await own.setText('mine!<>');
  const linked = await own.visit('#example=race');
  assert.equal(linked.text.value, race);
  await linked.setText('theirs!<>');
  assert.equal(linked.window.location.hash, '');
  const reloaded = await linked.reload();
  assert.equal(reloaded.text.value, 'theirs!<>');
  assert.equal((await reloaded.visit('')).text.value, 'mine!<>');
});

test('a damaged link shows no program, and offers the draft', async () => {
  const own = await openPage();
  await own.setText(race);
  const page = await own.visit('#v1=H4sIAAAA');
  assert.deepEqual([page.text.value, page.notice.value.tone], ['', 'error']);
  await page.notice.value.action.run();
  assert.deepEqual([page.program.value.text, page.notice.value], [race, undefined]);
});

test('an embed neither reads nor writes drafts', async () => {
  const localStorage = newStorage();
  localStorage['trios.draft.v1.a'] = JSON.stringify({ saved: 1, snapshot: { text: race } });
  const before = { ...localStorage };
  const page = await openPage({ localStorage, fragment: '#embed' });
  assert.deepEqual([page.text.value, page.presentation.value.compact], [oneMessage, true]);
  await page.setText('0');
  assert.equal((await page.visit('')).text.value, race);
  assert.deepEqual({ ...localStorage }, before);
});

test('without storage, a draft outlives a reload and the page warns', async () => {
  const page = await openPage({ localStorage: null });
  await page.setText(race);
  assert.equal((await page.reload()).text.value, race);
  assert.match(page.notice.value.text, /not storing your draft/);
});

test('a link that is only looked at keeps its address, and a reload keeps what was chosen since', async () => {
  const page = await openPage({ fragment: '#example=race&step=1' });
  await page.stepForward();
  page.choose({ picture: 'chart', unit: 'source' });
  const reloaded = await page.reload();
  assert.deepEqual(reloaded.snapshot.value, page.snapshot.value);
  assert.equal(reloaded.window.location.hash, '#example=race&step=1');
  assert.deepEqual(Object.keys(page.window.localStorage), []);
});

test('another program gets an address and a history entry, and Back shows what was left', async () => {
  for (const [fragment, edit] of [[''], ['', 'mine!<>'], ['#example=first&step=2']]) {
    const page = await openPage({ fragment });
    if (edit) await page.setText(edit);
    page.choose({ types: true });
    const left = page.snapshot.value;
    await page.drafts.startDraft({ ...left, text: race, path: [] }, '#example=race');
    page.setTab('graph');
    const reloaded = await page.reload();
    assert.deepEqual([reloaded.window.location.hash, reloaded.tab.value], ['#example=race', 'graph']);
    await reloaded.setText(`${race} | 0`);
    assert.equal(reloaded.window.location.hash, '');
    assert.deepEqual((await page.back()).snapshot.value, left);
  }
});

test('an option sets its choice, and opens the view that shows it', async () => {
  const chosen = {
    'rule=3': { tab: 'decomposition', rule: 3 },
    'picture=chart&step=2': { tab: 'graph', picture: 'chart' },
    'sides=source&unit=source&seed=7': { tab: 'run', sides: 'source', unit: 'source', seed: 7 },
  };
  for (const [options, expected] of Object.entries(chosen)) {
    const { snapshot, notice } = await openPage({ fragment: `#example=race&${options}` });
    assert.deepEqual([{ ...snapshot.value, ...expected }, notice.value], [snapshot.value, undefined]);
  }
});
