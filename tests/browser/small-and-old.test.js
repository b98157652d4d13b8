/** Small screens, forced colours and old browsers. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { eventually, newPage, shows, site } from './harness.js';
import { button, choose, openChecked } from './playground.js';

const phone = { viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true };

/** Runs in the page. Whether its middle is in the window with nothing over it, and its top and foot too. */
function isInSight(element) {
  const { x, width, top, bottom } = element.getBoundingClientRect();
  return [top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint(x + width / 2, y)));
}

const inSight = (locator) =>
  eventually(async () => assert.ok(await locator.evaluate(isInSight), String(locator)));

test('on a phone, a trio is on the first screen, a card opens in sight, and the palette is over the keyboard', async (t) => {
  const page = await openChecked(t, '', phone);
  await inSight(page.getByRole('treeitem').filter({ hasText: 'c2?()' }));
  await page.locator('.badge').first().tap();
  await inSight(page.getByTestId('rule-card'));

  await page.locator('.cm-line').first().tap();
  await inSight(button(page, /Insert λ/));
  // A keyboard covers the window without changing its size.
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 380 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  await eventually(async () => {
    const { y, height } = await page.getByRole('toolbar', { name: 'Symbols' }).boundingBox();
    assert.equal(Math.round(y + height), 380);
  });

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(page, 'File', /^Open/)]);
  assert.equal(await chooser.element().getAttribute('accept'), null);
});

for (const [screen, options] of Object.entries({
  'On a phone': phone,
  'At 200%': { viewport: { width: 640, height: 360 } },
})) {
  test(`${screen}, a run’s controls and the next action of both terms are in sight together`, async (t) => {
    const page = await openChecked(t, '#example=recursive-server&step=9', options);
    await inSight(page.getByTestId('step-forward'));
    for (const side of ['source', 'target']) {
      const term = page.getByTestId(`run-${side}`);
      await inSight(term);
      assert.ok((await term.boundingBox()).height > 100);
      await eventually(async () => {
        const seen = await Promise.all(
          (await term.locator('.enabled').all()).map((one) => one.evaluate(isInSight)),
        );
        assert.ok(seen.includes(true));
      });
    }
  });
}

test('in forced colours, each mark can still be seen', async (t) => {
  const page = await openChecked(t, '#example=equality-service&step=3', {
    forcedColors: 'active',
    reducedMotion: 'reduce',
  });
  /** Taking the mark away must change the picture. */
  async function isSeen(marked, around, unmark) {
    await page.locator(marked).first().waitFor();
    await page.mouse.move(0, 0);
    const area = page.locator(around).first();
    const before = await area.screenshot();
    await page.locator(marked).evaluateAll(unmark, marked.split('.').at(-1));
    assert.notDeepEqual(await area.screenshot(), before, marked);
  }
  const withoutClass = (elements, name) => {
    for (const element of elements) element.classList.remove(name);
  };
  for (const marked of ['.line .enabled', '.line .changed']) await isSeen(marked, '.sides', withoutClass);
  await isSeen('.code-standing', '.cm-content', withoutClass);
  await page.getByRole('tab', { name: 'Decomposition' }).click();
  await page.getByRole('treeitem').nth(4).click();
  await shows(page, 'rule-card', /k = 2/);
  await isSeen('.line .chosen', '.term', withoutClass);
  await isSeen('.header :checked', '.header .switch', ([radio]) => (radio.checked = false));
  await isSeen('[aria-selected=true]', '.tabs', ([tab]) => (tab.ariaSelected = 'false'));
});

test('a browser that is too old is told so, and nothing that ships needs more than Safari 16', async (t) => {
  const page = await newPage(t);
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.goto(site.address);
  assert.match(await page.locator('body > [role=alert]').innerText(), /too old.*Safari 16/);

  const everything = readFileSync('dist/trios-offline.html', 'utf8');
  const [styles] = /<style>.*?<\/style>/s.exec(everything);
  assert.equal(/light-dark\(|color-mix\(|@media[^{]*(width|height) ?[<>]/.exec(styles)?.[0], undefined);
  assert.equal(/\(\?<[!=]|\.groupBy\(|\.withResolvers\(/.exec(everything)?.[0], undefined);
});

test('a letter outside the first fonts is fetched when a text has it', async (t) => {
  const page = await openChecked(t, '');
  const loaded = () =>
    page.evaluate(() => [...document.fonts].filter(({ status }) => status === 'loaded').length);
  await eventually(async () => assert.equal(await loaded(), 5));
  await page.goto(`${site.address}#code=${encodeURIComponent('café!<1> | α!<2>')}`);
  await shows(page, 'decomposition', /café/);
  // The italic for é, the symbols for α, and the editor's face for both.
  await eventually(async () => assert.equal(await loaded(), 8));
});
