import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import readQr from 'jsqr';
import { assertAccessible, enter, newPage, open, readCase, shows, site } from './harness.js';
import {
  codeFor,
  editorText,
  fragmentFor,
  holds,
  isAtStep,
  oneMessage,
  press,
  sharedLink,
} from './sharing.js';

const race = '(new a)( a!<1> | a!<2> | a?(x). out!<x> )';

async function reopen(t, link) {
  const page = await newPage(t);
  await page.goto(link);
  return page;
}

const selectedTab = (page) => page.getByRole('tab', { selected: true }).innerText();
const term = async (page, view) => (await page.getByTestId(view).innerText()).replace(/\s/g, '');

test('Share restores text, form, tab, options and the very steps taken', async (t) => {
  const page = await open(t, `${codeFor(race)}&form=duos&tab=run&theme=dark`);
  await page.getByLabel('Indices').uncheck();
  for (let step = 1; step <= 8; step++) {
    await page
      .getByRole('list', { name: /^Enabled steps/ })
      .last()
      .getByRole('button')
      .last()
      .click();
    await isAtStep(page, step);
  }
  const link = await sharedLink(page);
  assert.match(link, /^http:\/\/127\.0\.0\.1:\d+\/some\/folder\/#v1=[\w-]+$/);

  const again = await reopen(t, link);
  await isAtStep(again, 8);
  await holds(again, race);
  assert.equal(await selectedTab(again), 'Run');
  assert.equal(await again.locator('html').getAttribute('data-theme'), 'dark');
  assert.equal(await again.getByLabel('Indices').isChecked(), false);
  assert.ok(await again.getByRole('radio', { name: 'Duos', exact: true }).isChecked());
  await shows(again, 'run-target', /\S/);
  assert.equal(await term(again, 'run-target'), await term(page, 'run-target'));

  const firstEachTime = await open(t, `${codeFor(race)}&form=duos&step=8`);
  await isAtStep(firstEachTime, 8);
  assert.notEqual(await sharedLink(firstEachTime), link);
});

test('any Unicode survives, and so does the punctuation after a link', async (t) => {
  const text = '-- 日本語 🎉 עברית "&#%+\n(νs)(s!⟨"é𝒳"⟩ | s̄?(x))';
  const page = await open(t);
  await enter(page, text);
  await holds(await reopen(t, `${(await sharedLink(page)).replace('=', '%3D')}).`), text);
});

test('#example= and #code= open, with the options that follow them', async (t) => {
  const page = await open(t, '#example=name-passing&step=7&theme=dark');
  await shows(page, 'status', /Degree 19/);
  await isAtStep(page, 7);
  await page.goto(`${site.address}#code=(new s)(s!<1>|~s?(x))&tab=graph`);
  await holds(page, '(new s)(s!<1>|~s?(x))');
  assert.equal(await selectedTab(page), 'Graph');
  await page.goBack();
  await isAtStep(page, 7);
});

test('a bad link says what is wrong, and shows no other program', async (t) => {
  const good = fragmentFor({ text: readCase('paper/name-passing') });
  const bomb = gzipSync(`{"text":"${' '.repeat(1e8)}"}`).toString('base64url');
  const bad = [
    [good.slice(0, -1), /cut short or damaged/],
    [`#v1=${bomb}`, /too large/],
    [good.slice(0, 90) + good.slice(94), /cut short or damaged/],
    ['#example=name-pass', /no example called “name-pass”/],
    ['#v2=AAAA', /newer release/],
    ['#code=%CE', /cut short or damaged/],
  ];
  const page = await open(t);
  for (const [fragment, message] of bad) {
    await page.goto(site.address + fragment);
    await shows(page, 'notice', message);
    assert.equal(await editorText(page), '');
    await press(page, 'Dismiss');
  }
});

test('options and steps that cannot be followed are reported', async (t) => {
  const page = await open(t, `${codeFor(oneMessage)}&form=du`);
  await shows(page, 'notice', /“form=du” in this link was not understood/);
  await page.goto(
    site.address +
      fragmentFor({
        text: oneMessage,
        tab: 'run',
        path: [
          [0, 2],
          [9, 1],
        ],
      }),
  );
  await shows(page, 'notice', /Only 2 of the 3 steps/);
  await isAtStep(page, 2);
});

test('typing adds nothing to the history and hardly calls replaceState', async (t) => {
  const page = await open(t, codeFor('0'));
  await holds(page, '0');
  const length = await page.evaluate(() => {
    const original = history.replaceState.bind(history);
    window.replacements = 0;
    history.replaceState = (...args) => {
      window.replacements++;
      original(...args);
    };
    return history.length;
  });
  await page
    .locator('.cm-content')
    .pressSequentially('-- a comment that takes a while to type ', { delay: 40 });
  assert.deepEqual(await page.evaluate(() => [history.length, window.replacements, location.hash]), [
    length,
    1,
    '',
  ]);
});

test('the QR code holds the link, and Copy puts it on the clipboard', async (t) => {
  const page = await open(t, '#example=name-passing', { permissions: ['clipboard-read', 'clipboard-write'] });
  await press(page, 'Share');
  await press(page, 'Copy link');
  await page.getByText('Copied.').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(link.length < 1000);
  await assertAccessible(page);

  await page.getByRole('button', { name: /Enlarge/ }).click();
  const png = await page.getByRole('img', { name: 'QR code' }).screenshot();
  const { data, width, height } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data, width, height } = context.getImageData(0, 0, image.width, image.height);
    return { data: new Uint8Array(data), width, height };
  }, new Uint8Array(png));
  assert.equal(readQr(new Uint8ClampedArray(data), width, height).data, link);
});

test('a long link warns, and a blocked clipboard leaves the link selected', async (t) => {
  const noise = Array.from({ length: 1500 }, (_, i) => ((i * 2654435761) % 2 ** 32).toString(36)).join(' ');
  const page = await open(t, fragmentFor({ text: `-- ${noise}\n0` }));
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await press(page, 'Share');
  await page.getByText(/This link is long/).waitFor();
  await page.getByText(/too long for a QR code/).waitFor();
  await press(page, 'Copy link');
  await page.getByText(/clipboard is blocked/).waitFor();
  assert.ok(
    await page.evaluate(({ activeElement: field } = document) => field.selectionEnd === field.value.length),
  );
});

/** Add to this file, and never change what is in it. */
const frozen = JSON.parse(readFileSync(new URL('frozen-links.json', import.meta.url), 'utf8'));

for (const { fragment, text, form, tab, step, views } of frozen.links) {
  test(`the frozen link ${fragment.slice(0, 24)}…${fragment.slice(-12)} opens as it always has`, async (t) => {
    const page = await open(t, fragment);
    if (text !== undefined) await holds(page, text);
    assert.ok(await page.getByRole('radio', { name: form, exact: true }).isChecked());
    assert.equal(await selectedTab(page), tab);
    if (step !== undefined) await isAtStep(page, step);
    for (const [view, pattern] of Object.entries(views)) await shows(page, view, new RegExp(pattern));
    assert.equal(await page.getByTestId('notice').count(), 0);
  });
}
