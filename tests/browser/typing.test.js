import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, enter, eventually, shows } from './harness.js';
import { button, codeLink, editorText, numbers, openChecked } from './playground.js';

/** An editor that has been emptied and has the focus. */
async function emptyEditor(t, options) {
  const page = await openChecked(t, codeLink('0'), options);
  // Before the first key, whose wait for a pause would otherwise run on the real clock.
  await page.clock.install({ time: 0 });
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Backspace');
  return page;
}

const red = '.verdict.bad, .problem, .cm-lintRange-error, .cm-lintPoint, .old-result.refused';

test('nothing is red in an empty editor or while the writer types, and the error comes with the pause', async (t) => {
  const page = await emptyEditor(t);
  await shows(page, 'status', /Nothing to check/);
  await page.clock.pauseAt(3_600_000);
  for (const key of '(new s)(s!<1> | ~s!<2>)') {
    assert.equal(await page.locator(red).count(), 0);
    await page.keyboard.type(key);
    await page.clock.runFor(20);
  }
  await shows(page, 'status', /Typing…/);
  await page.clock.resume();
  await shows(page, 'status', /1 error/);
  await numbers(page.locator('.problem.error'), 1);
});

test('a program that is typed key by key, over several lines, is that program', async (t) => {
  const page = await emptyEditor(t);
  await page.keyboard.type('(new s)(');
  assert.equal(await editorText(page), '(new s)()');
  const rest = '\ns |> {\nl: s!<1 < 2> -- a ( and \\la\n} |\n~s <| l. ~s?(x)\n)';
  await page.keyboard.type(rest);
  assert.equal(await editorText(page), `(new s)(${rest}`);
  await shows(page, 'status', /Well typed/);
});

test('Enter completes the start of a name but leaves a whole one, and a completed ⟨ closes itself', async (t) => {
  const page = await emptyEditor(t);
  for (const [keys, accept] of [
    ['s!\\lan', 'Enter'],
    ['1\\rangle', 'Tab'],
    [' | \\bar', 'Tab'],
    ['s \\triangleleft', 'Enter'],
  ]) {
    await page.keyboard.type(keys);
    await page.locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)').waitFor();
    await page.keyboard.press(accept);
  }
  await button(page, 'Symbols').click();
  await button(page, /open message/).click();
  assert.equal(await editorText(page), 's!⟨1⟩ | ~s \\triangleleft\n⟨⟩');
});

test('Ctrl+Alt+ß, the German backslash, is left to type', async (t) => {
  const page = await emptyEditor(t);
  const key = {
    key: '\\',
    code: 'Minus',
    keyCode: 219,
    ctrlKey: true,
    altKey: true,
    bubbles: true,
    cancelable: true,
  };
  await page.keyboard.type('f');
  const press = (content, init) => content.dispatchEvent(new KeyboardEvent('keydown', init));
  assert.equal(await page.locator('.cm-content').evaluate(press, key), true);
});

test('a misspelt call and an unchecked definition are not green', async (t) => {
  const page = await openChecked(t);
  await enter(page, 'proc Unused(x) = x!<1 + true>\nout!<1>');
  await shows(page, 'status', /perhaps not as meant.*never uses/s);
  await enter(page, 'proc Client(y) = y!<2>\n(new s)( s?(n). out!<n> | Clinet(~s) )');
  await shows(page, 'status', /perhaps not as meant.*Clinet/s);
  await page.getByTestId('hints').getByRole('button', { name: 'Write Client' }).click();
  await shows(page, 'status', /Well typed\s+Degree/);
});

test('one fix closes an output and removes the bracket that the editor pushed to the end', async (t) => {
  const page = await emptyEditor(t);
  await page.keyboard.type('(new s)( s!<2. s!<3> | ~s?(a). ~s?(b) )');
  await page
    .getByTestId('errors')
    .getByRole('button', { name: /^Add >/ })
    .click();
  await shows(page, 'status', /Well typed\s+Degree/);
  assert.equal(await page.locator('.cm-content').innerText(), '(new s)( s!<2>. s!<3> | ~s?(a). ~s?(b) )');
});

test('a hint that offers another program is on screen with its fix, and the status is not green', async (t) => {
  const page = await openChecked(t, '#example=name-passing', { viewport: { width: 1366, height: 768 } });
  await page.locator('.details').evaluate((pane) => pane.scrollTo(0, 1000));
  await enter(page, '(new s) s!<1> | ~s?(x)');
  await shows(page, 'status', /Well typed, but perhaps not as meant/);
  const fix = page.getByTestId('hints').locator('.button').first();
  await eventually(async () => {
    const [inner, outer] = [await fix.boundingBox(), await page.locator('.details').boundingBox()];
    assert.ok(inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height);
  });
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await assertAccessible(page);
  }
  await fix.click();
  await shows(page, 'status', /Well typed\s+Degree/);
});
