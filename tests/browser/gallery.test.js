import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { enter, eventually, follow, shows } from './harness.js';
import { atStep, button, choose, editorShows, numbers, openChecked } from './playground.js';

const folder = new URL('../../web/gallery/examples/', import.meta.url);
const ids = readdirSync(folder).map((name) => name.replace(/\.ho$/, ''));

const table = readFileSync(new URL('../cases/expected.tsv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1);

/** Degree, steps and ending, in the form that it opens in. Those that are not among the cases were worked out from the rules. */
const expected = {
  ...Object.fromEntries(
    table
      .map((row) => row.split('\t'))
      .map(([file, degree, , steps, status]) => [/([\w-]+)\.ho/.exec(file)[1], [degree, steps, status]]),
  ),
  'one-message': [5, 6, 'finished'],
  whiteboard: [7, 9, 'finished'],
  contexts: [14, 18, 'waiting'],
  'mobile-code': [13, 16, 'waiting'],
  race: [9, 8, 'waiting'],
  'hidden-deadlock': [13, 22, 'finished'],
  'ping-pong': [17],
  'recursive-server': [18, 22, 'waiting'],
  mail: [22, 34, 'waiting'],
  'replicated-service': [16, 23, 'waiting'],
  'equality-open': [4, 1, 'waiting'],
  calculator: [10, 2, 'waiting'],
  philosophers: [41, 23, 'stuck'],
};

/** What the blurb of each refused example says to do. */
const mends = {
  'wrong-direction': ['s!<1>', 's?(x)'],
  'used-in-parallel': ['s!<1> | s!<2>', 's!<1>. s!<2>'],
  'linear-used-twice': ['(run f | run f)', 'run f'],
};

for (const id of ids) {
  const [title, blurb, , ...program] = readFileSync(new URL(`${id}.ho`, folder), 'utf8').split('\n');

  test(`the example ${id} does what it says`, async (t) => {
    assert.equal(blurb.match(/[.…](?= [A-Z`]|$)/g).length, 2, 'two sentences');
    const page = await follow(t, `#example=${id}&tab=run`);
    await shows(page, 'caption', new RegExp(`^${title.slice(3)}\\.`));
    await page.locator('[data-testid=status][aria-busy=false]').waitFor();
    if (id in mends) {
      await shows(page, 'status', /1 error/);
      await enter(page, program.join('\n').replace(...mends[id]));
      return shows(page, 'status', /Well typed/);
    }
    const [degree, steps, status] = expected[id];
    await shows(page, 'status', new RegExp(`Degree ${degree}\\s*$`));
    await button(page, 'Verify').click();
    await shows(page, 'verify', /(They|decomposition) agree in/);
    await button(page, 'Close the verification').click();
    if (steps === undefined) return;
    // These are the steps that the program takes by itself.
    for (const box of await page.getByRole('checkbox', { name: 'Take outputs' }).all()) await box.uncheck();
    await button(page, 'Run to the end').click();
    await atStep(page, steps);
    await shows(page, 'ending', new RegExp(`^${status}`, 'i'));
  });
}

test('the menu holds every example, and the caption leads from one to the next', async (t) => {
  const page = await openChecked(t, '');
  await button(page, 'Examples').click();
  await numbers(page.getByRole('menuitem'), ids.length);
  await page.getByRole('menuitem', { name: 'Delegation' }).click();
  await button(page, 'Next example').click();
  await shows(page, 'status', /Degree 19/);
});

test('an edited example loses its description, and can be restored', async (t) => {
  const page = await openChecked(t, '#example=name-passing');
  await page.locator('.cm-content').press('ControlOrMeta+End');
  await page.keyboard.type(' | 0');
  await shows(page, 'status', /Degree 21/);
  await shows(page, 'caption', /^Name passing, edited\.\D*$/);
  await button(page, 'Restore the example').click();
  await shows(page, 'caption', /degree is 19/);
});

test('after choosing an example, the text that was typed is among the drafts, and undo does not mix the two', async (t) => {
  const page = await openChecked(t, '');
  await enter(page, 'mine!<1>');
  await shows(page, 'caption', /^Your process/);
  await choose(page, 'Examples', 'A deadlock');
  await shows(page, 'status', /Degree 8/);
  await page.locator('.cm-content').press('ControlOrMeta+z');
  assert.doesNotMatch(await page.locator('.cm-content').innerText(), /mine/);
  await choose(page, 'File', /Earlier drafts/);
  await page.getByRole('listitem').filter({ hasText: 'mine' }).getByRole('button', { name: 'Open' }).click();
  await editorShows(page, /^mine!<1>$/);
});

test('help fits one screen, credits the paper and gives a tour of the views', async (t) => {
  const page = await openChecked(t, '');
  await button(page, 'Help').click();
  const dialog = page.getByRole('dialog', { name: 'Help' });
  assert.match(await dialog.innerText(), /Arslanagić.*Pérez.*Voogd.*Minimal Session Types/);
  assert.ok(await dialog.evaluate((element) => element.scrollHeight <= element.clientHeight));
  await button(page, 'Take the tour').click();
  for (const name of ['Decomposition', 'Decomposition', 'Decomposition', 'Run', 'Graph', 'Compare']) {
    await page.getByRole('tabpanel', { name }).waitFor();
    await button(page, /^(Next|Done)$/).click();
  }
  await eventually(async () => assert.equal(await page.getByRole('dialog').count(), 0));
});
