/** A phone, by touch, while the editor has the focus. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, open, shows } from './harness.js';
import { button, codeLink, editorText } from './playground.js';

const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const good = `${'-- a line\n'.repeat(20)}(new s : &{ stop: end })(s |> { stop: 0 } | ~s <| stop)`;
const misspelt = good.replace(/stop\)$/, 'stpo)');

const palette = (page) => page.getByRole('toolbar', { name: 'Symbols' });
const isEditing = (page) => page.evaluate(() => document.activeElement.matches('.cm-content'));

async function editing(t, text) {
  const page = await open(t, codeLink(text), phone);
  await shows(page, 'status', /Well typed|error/);
  await page.locator('.cm-line').first().tap();
  await palette(page).waitFor();
  return page;
}

/** A finger stays where it came down. Playwright's own tap would find the element again. */
async function tapOnce(page, locator) {
  await locator.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = await locator.boundingBox();
  await page.touchscreen.tap(x + width / 2, y + height / 2);
}

test('the first tap on a fix applies it, and the keyboard stays', async (t) => {
  const page = await editing(t, misspelt);
  await tapOnce(page, page.getByTestId('errors').getByRole('button', { name: /stop/ }));
  await shows(page, 'status', /Well typed/);
  assert.equal(await editorText(page), good);
  assert.ok(await isEditing(page));
});

test('the first tap on a place selects it', async (t) => {
  const page = await editing(t, misspelt);
  await tapOnce(page, page.getByTestId('errors').getByRole('button', { name: /^Line/ }).first());
  await eventually(async () => assert.match(await page.evaluate(() => String(getSelection())), /stpo/));
  assert.equal(await editorText(page), misspelt);
});

test('the first tap on a tab opens it, and nothing moves', async (t) => {
  const page = await editing(t, good);
  const tab = page.getByRole('tab', { name: 'Typing' });
  const top = () => tab.evaluate((element) => element.getBoundingClientRect().top + scrollY);
  const before = await top();
  await tapOnce(page, tab);
  await page.getByRole('tabpanel', { name: 'Typing' }).waitFor();
  assert.deepEqual([await top(), await palette(page).count()], [before, 0]);

  await button(page, 'Symbols').tap();
  await palette(page).waitFor();
  assert.ok(await isEditing(page));
});

test('the palette does not hide the line that is being written', async (t) => {
  const page = await editing(t, good);
  // A keyboard covers the window without changing its size.
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 480 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  await page.keyboard.press('ControlOrMeta+End');
  await button(page, /Insert \|/).tap();
  await eventually(async () => {
    const [line, bar] = [
      await page.locator('.cm-line').last().boundingBox(),
      await palette(page).boundingBox(),
    ];
    assert.ok(line.y > 0 && line.y + line.height <= bar.y && bar.y < 480, JSON.stringify([line, bar]));
  });
  assert.equal(await editorText(page), `${good}|`);
});
