import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, enter, eventually, newPage, open, shows, site } from './harness.js';
import { blockStorage, codeFor, holds, isAtStep, oneMessage, otherTab, press } from './sharing.js';

const mine = 'mine!<1>';
const theirs = 'theirs!<2>';

const storedTexts = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith('trios.draft.v1.'))
      .map((key) => JSON.parse(localStorage[key]).snapshot.text)
      .sort(),
  );

const stored = (page, texts) => eventually(async () => assert.deepEqual(await storedTexts(page), texts));

async function openEarlier(page, text) {
  await press(page, 'File');
  await page.getByRole('menuitem', { name: /Earlier drafts/ }).click();
  await page.getByRole('dialog').waitFor();
  await assertAccessible(page);
  await page.getByRole('listitem').filter({ hasText: text }).getByRole('button', { name: 'Open' }).click();
}

test('a reload straight after the last key loses nothing, even of a broken text', async (t) => {
  const page = await open(t);
  await enter(page, 'a!<1>.');
  await page.keyboard.type('b?');
  await page.reload();
  await holds(page, 'a!<1>.b?');
  await holds(await otherTab(page), 'a!<1>.b?');
});

test('a draft keeps its tab and its steps', async (t) => {
  const page = await open(t);
  await enter(page, oneMessage);
  await page.getByRole('tab', { name: 'Run' }).click();
  await page.getByTestId('step-forward').click();
  await isAtStep(page, 1);
  await page.reload();
  await isAtStep(page, 1);
});

test('neither a link nor changes to it overwrite the draft, and both are kept', async (t) => {
  const page = await open(t);
  await enter(page, mine);
  await page.goto(site.address + codeFor('0'));
  await holds(page, '0');
  await enter(page, theirs);
  await page.reload();
  await holds(page, theirs);

  const later = await otherTab(page);
  await holds(later, mine);
  await press(later, 'Open them');
  await holds(later, theirs);

  await page.goBack();
  await holds(page, mine);
});

test('a reload that overtakes the change of address still shows the edit', async (t) => {
  const page = await open(t, codeFor('0'));
  await page.evaluate(() => {
    history.replaceState = (value) => Object.defineProperty(history, 'state', { value, configurable: true });
  });
  await enter(page, mine);
  await page.reload();
  await holds(page, mine);
  assert.equal(page.url(), site.address);
});

test('a damaged link offers the way back to the draft', async (t) => {
  const page = await open(t);
  await enter(page, mine);
  await page.goto(`${site.address}#v1=H4sI`);
  await press(page, 'Open my draft');
  await holds(page, mine);
  await page.reload();
  await holds(page, mine);
});

test('choosing an example files the draft, which can be opened again', async (t) => {
  const page = await open(t);
  await enter(page, mine);
  await press(page, 'Examples');
  await page.getByRole('menuitem', { name: /math server/i }).click();
  await shows(page, 'status', /Degree 6/);
  await page.reload();
  await shows(page, 'status', /Degree 6/);
  await openEarlier(page, mine);
  await holds(page, mine);
  await holds(await otherTab(page), mine);
});

test('two tabs that start from one draft do not write over each other', async (t) => {
  const first = await open(t);
  await enter(first, '0');
  await stored(first, ['0']);
  const second = await otherTab(first);
  await enter(second, theirs);
  await stored(second, [theirs]);
  await enter(first, mine);
  await stored(first, [mine, theirs]);
  await Promise.all([first.reload(), second.reload()]);
  await holds(first, mine);
  await holds(second, theirs);
});

test('a version 1 draft opens, and what cannot be read is left alone', async (t) => {
  const page = await open(t);
  const unreadable = { 'trios.draft.v1.b': '{"saved":', 'trios.draft.v2.c': '{"saved":9}' };
  const draft =
    '{"saved":1,"fromLink":false,"edited":true,"snapshot":{"text":"old!<1>","tab":"run","path":[[0,1]]}}';
  await page.evaluate((items) => Object.assign(localStorage, items), {
    ...unreadable,
    'trios.draft.v1.a': draft,
  });
  await page.reload();
  await holds(page, 'old!<1>');
  await isAtStep(page, 1);
  await enter(page, mine);
  await page.reload();
  await holds(page, mine);
  for (const [key, value] of Object.entries(unreadable)) {
    assert.equal(await page.evaluate((name) => localStorage[name], key), value);
  }
});

function fillStorage() {
  Storage.prototype.setItem = () => {
    throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
  };
}

for (const [state, script] of Object.entries({ blocked: blockStorage, full: fillStorage })) {
  test(`with storage ${state} the page works, says so, and still keeps the text over a reload`, async (t) => {
    const page = await newPage(t);
    await page.addInitScript(script);
    await page.goto(site.address);
    await enter(page, oneMessage);
    await shows(page, 'status', /Degree 5/);
    await shows(page, 'notice', /not storing your draft/);
    await page.keyboard.type(' | 0');
    await page.reload();
    await holds(page, `${oneMessage} | 0`);
  });
}

test('Undo never brings the text of another draft', async (t) => {
  const page = await open(t);
  await enter(page, mine);
  await press(page, 'Examples');
  await page.getByRole('menuitem', { name: /math server/i }).click();
  await shows(page, 'status', /Degree 6/);
  await page.reload();
  await openEarlier(page, mine);
  await holds(page, mine);
  await page.locator('.cm-content').press('ControlOrMeta+z');
  await page.reload();
  await holds(page, mine);
});

test('earlier drafts show where they differ, and Delete can be undone', async (t) => {
  const page = await open(t);
  const words = ['one', 'two', 'three', 'four'];
  for (const word of words) {
    await page.locator('.cm-content').press('ControlOrMeta+End');
    await page.keyboard.insertText(` -- ${word}`);
    await press(page, 'Restore the example');
  }
  await press(page, 'File');
  await page.getByRole('menuitem', { name: /Earlier drafts/ }).click();
  await eventually(async () =>
    assert.deepEqual(await page.locator('.drafts mark').allTextContents(), words.toReversed()),
  );
  const before = await storedTexts(page);
  await page.getByRole('button', { name: 'Delete' }).first().click();
  await stored(
    page,
    before.filter((text) => !text.endsWith('four')),
  );
  await assertAccessible(page);
  await press(page, 'Undo');
  await stored(page, before);
});
