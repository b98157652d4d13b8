import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, eventually, open, shows } from './harness.js';
import { atStep, button, choose, codeLink, holds, numbers, openChecked } from './playground.js';

const inForm = (page, name) => page.getByRole('radio', { name, exact: true, checked: true }).waitFor();

test('a loop in trios offers the shorter form, and a program without one does not', async (t) => {
  const page = await openChecked(t, '#example=choice-in-loop');
  await shows(page, 'suggestion', /shorter: 16 pieces in place of \d\d\./);
  await button(page, 'Show that form').click();
  await shows(page, 'status', /Degree 16\b/);
  await numbers(page.getByTestId('suggestion'), 0);
  await page.getByRole('radio', { name: 'Trios' }).click();
  await choose(page, 'Examples', 'A deadlock');
  await shows(page, 'status', /Degree 8\b/);
  await numbers(page.getByTestId('suggestion'), 0);
});

test('a program that is too large for trios leads to the first-order form', async (t) => {
  const ring = Array.from({ length: 2500 }, (_, i) => `proc P${i} = P${(i + 1) % 2500}`);
  const page = await open(t, codeLink(`${ring.join('\n')}\nP0`));
  await shows(page, 'suggestion', /may fit/);
  await button(page, 'Show that form').click();
  await shows(page, 'status', /Degree 2,501\b/);
});

test('an example brings its form, and takes it away again', async (t) => {
  const page = await openChecked(t, '');
  await choose(page, 'Examples', 'A recursive maths server');
  await inForm(page, 'First-order');
  await numbers(page.locator('.line .cell', { hasText: '*c7?' }), 1);
  await choose(page, 'Examples', 'A deadlock');
  await inForm(page, 'Trios');
});

test('a live copy stands under its piece or beside it, and what cannot be woken is marked', async (t) => {
  const page = await openChecked(t, '#example=recursive-server&step=8');
  const target = page.getByTestId('run-target');
  await holds(target.locator('.line.instance'), ['~s2?(a).c8!⟨~s3,~s4,~s5,a⟩']);
  await numbers(target.locator('.unreachable'), 0);
  await button(page, 'Hide the editor').click();
  const copy = target.locator('.line', { hasText: '*c7?' }).locator('.beside');
  await holds(copy, ['~s2?(a).c8!⟨~s3,~s4,~s5,a⟩']);
  await assertAccessible(page);
  await copy.locator('.enabled').first().click();
  await atStep(page, 9);
  await button(page, 'Run to the end').click();
  await numbers(target.locator('.line.unreachable', { hasText: '*' }), 9);
  await assertAccessible(page);
});

test('a run with only such pieces left is finished', async (t) => {
  const page = await openChecked(
    t,
    codeLink('rec X(n = 0). if n < 1 then X(n + 1) else 0', '&form=first-order&step=2'),
  );
  await shows(page, 'last-step', /^\s*Rec /);
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Finished\./);
  await page.getByText('grey: cannot be woken').waitFor();
});

test('where the source has a name c, the page calls the propagators as the decomposition does', async (t) => {
  const page = await openChecked(t, codeLink('rec X. c!<1>. X', '&form=first-order'));
  const letters = async (inside) =>
    new Set((await page.locator(`${inside} .t-propagator`).allTextContents()).join('').match(/[a-jl-z]/g));
  await page.getByRole('treeitem').first().waitFor();
  const own = await letters('.term');
  assert.ok(own.size === 1 && !own.has('c'));
  assert.deepEqual(await letters('.legend'), own);
  await page.getByRole('tab', { name: 'Graph' }).click();
  await eventually(async () => assert.deepEqual(await letters('.edge'), own));
  await numbers(page.locator('.edge.call'), 1);
});

test('the exported slices are those of the form on show', async (t) => {
  const page = await openChecked(t, codeLink('s |> { l: s?(x : Int) }', '&form=first-order'));
  await button(page, 'Export').click();
  await page.getByRole('radio', { name: 'Slices' }).click();
  const field = page.getByRole('textbox', { name: 'LaTeX' });
  // In trios the label is followed by an output.
  await eventually(async () => assert.match(await field.inputValue(), /s_\{1\}:.*\{l\}\{:\}\\;\\mstIn/));
});
