import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, enter, eventually, shows } from './harness.js';
import { atStep, button, numbers, openChecked } from './playground.js';

/** Each view, with something that is there once it has been drawn. */
const views = {
  Decomposition: '.line',
  Run: '.target .line',
  Graph: '.node',
  Typing: '.conclusion',
  'HO encoding': '.line',
  Compare: '.gauge',
};

async function visit(page, name) {
  await page.getByRole('tab', { name }).click();
  await page.getByRole('tabpanel', { name }).locator(views[name]).first().waitFor();
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no serious fault in ${colorScheme}`, async (t) => {
    const page = await openChecked(t, '#example=math-server&step=5', {
      colorScheme,
      reducedMotion: 'reduce',
    });
    const afterClicking = async (control, awaited) => {
      await control.click();
      await page.locator(awaited).first().waitFor();
      await assertAccessible(page);
    };
    for (const name of Object.keys(views)) {
      await visit(page, name);
      await assertAccessible(page);
    }
    await visit(page, 'Graph');
    await afterClicking(page.getByRole('radio', { name: 'Sequence' }), '.message');
    await visit(page, 'Run');
    await button(page, 'Run to the end').click();
    await afterClicking(button(page, 'Verify'), '.verify .good');
    await visit(page, 'Decomposition');
    await button(page, 'Symbols').click();
    await afterClicking(page.getByRole('treeitem').nth(4), '.rule-card');
    await enter(page, '(new s : !<Int>;end)(s!<1> | s!<2>)');
    await afterClicking(button(page, 'Examples'), '.problem');
    await afterClicking(button(page, 'Help'), '.syntax');
    await afterClicking(button(page, 'Take the tour'), '.tour');
  });
}

test('the theme button overrides the system’s theme', async (t) => {
  const page = await openChecked(t, '', { colorScheme: 'light' });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await button(page, /^Theme/).click();
  await button(page, /^Theme/).click();
  assert.notEqual(await paper(), light);
});

async function tabTo(page, target, key = 'Tab') {
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  assert.fail(`${key} does not reach ${target}`);
}

test('the keyboard alone opens an example, reads a rule, folds and steps', async (t) => {
  const page = await openChecked(t, '');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await tabTo(page, button(page, 'Examples'), 'Shift+Tab');
  await press('Enter', 'ArrowDown', 'Enter');
  await shows(page, 'status', /Degree 5/);
  const term = page.getByTestId('decomposition');
  await shows(page, 'decomposition', /hello/);
  await tabTo(page, term);
  await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  await shows(page, 'rule-card', /k = 2/);
  await press('Escape', 'Home', 'ArrowLeft');
  await numbers(term.getByRole('treeitem'), 1);
  await tabTo(page, page.getByRole('tab', { name: 'Decomposition' }), 'Shift+Tab');
  await press('ArrowRight');
  await tabTo(page, page.getByTestId('step-forward'));
  await press('Enter', 'Space');
  await atStep(page, 2);
});

test('no view is wider than a phone', async (t) => {
  const page = await openChecked(t, '#example=choice-in-loop', {
    viewport: { width: 360, height: 740 },
    hasTouch: true,
  });
  for (const name of Object.keys(views)) {
    await visit(page, name);
    await eventually(async () =>
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name),
    );
  }
  await page.locator('.cm-line').first().tap();
  await button(page, /Insert λ/).waitFor();
});

test('on a phone, a link to a view opens at that view', async (t) => {
  const page = await openChecked(t, '#example=name-passing&tab=run', {
    viewport: { width: 360, height: 740 },
  });
  await eventually(async () => assert.ok((await page.getByRole('tablist').boundingBox()).y < 100));
});
