import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertAccessible, eventually, open, shows } from './harness.js';
import { atStep, button, codeLink, holds, numbers, openChecked } from './playground.js';

const course = (name) => readFileSync(`tests/courses/open/${name}.ho`, 'utf8').replace(/^--.*\n/gm, '');
const play = (t, text, options = '') => openChecked(t, codeLink(text, `&tab=run${options}`));
const said = (page, part = '.on-name') => page.getByTestId('transcript').locator(part);

async function send(page, field, value) {
  await page.getByRole('textbox', { name: field }).fill(value);
  await page.keyboard.press('Enter');
}

async function reopened(t, page) {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).first().inputValue();
  return open(t, link.slice(link.indexOf('#')));
}

test('a conversation stays on screen through a change of form, a stray key and an edit', async (t) => {
  const page = await play(t, 's?(a). s?(b). s!<a + b>');
  await button(page, 'Run to the end').click();
  await send(page, 'a : Int', '3');
  await send(page, 'b : Int', '4');
  await holds(said(page), ['s?(3)', 's?(4)', 's!⟨7⟩']);
  await page.getByRole('radio', { name: 'Duos', exact: true }).check();
  await page.locator('.cm-content').press('ControlOrMeta+End');
  for (const key of ['#', 'Backspace', 'ArrowLeft', '*', '2']) await page.keyboard.press(key);
  await holds(said(page), ['s?(3)', 's?(4)', 's!⟨11⟩']);
  await shows(page, 'ending', /^Finished/);
});

test('the paper’s first example is played on both sides, and its type shrinks', async (t) => {
  const page = await play(t, 'name s : ?(Int);?(Int);!<Bool>;end\ns?(a). s?(b). s!<a == b>');
  const sessions = page.getByTestId('sessions');
  await holds(sessions.locator('.whole'), ['s:?(Int);?(Int);!⟨Bool⟩;end']);
  await send(page, 'a : Int', 'four');
  await holds(page.getByTestId('prompts').getByRole('alert'), ['Expectedawholenumber,butfoundfour.']);
  assert.equal(await page.getByRole('textbox', { name: 'a : Int' }).inputValue(), 'four');
  await atStep(page, 0);
  await send(page, 'a : Int', '4');
  await holds(sessions.locator('.whole'), ['s:?(Int);!⟨Bool⟩;end']);
  await holds(sessions.locator('s'), ['s1:?(Int);end']);
  await holds(page.locator('.code-standing'), ['s?(b)']);
  await assertAccessible(page);
  // The next field has the focus.
  await page.keyboard.type('4');
  await page.keyboard.press('Enter');
  await holds(said(page), ['s?(4)', 's?(4)', 's!⟨true⟩']);
  await holds(said(page, '.on-slice'), ['s1?(4)', 's2?(4)', 's3!⟨true⟩']);
  await shows(page, 'ending', /^Finished/);
  await numbers(sessions.locator('s'), 3);

  const again = await reopened(t, page);
  await holds(said(again), ['s?(4)', 's?(4)', 's!⟨true⟩']);
  await button(again, 'Reset').click();
  await holds(said(again), []);
  await button(again, 'Run to the end').click();
  await holds(said(again), ['s?(4)', 's?(4)', 's!⟨true⟩']);
});

test('a calculator is played, shared in mid-conversation, and played on', async (t) => {
  const page = await play(t, course('calculator'), '&form=first-order');
  await button(page, 'Run to the end').click();
  await button(page, 'add').click();
  await send(page, 'a : Int', '2');
  await send(page, 'b : Int', '3');
  await button(page, 'neg').click();
  const conversation = ['s▷add', 's?(2)', 's?(3)', 's!⟨5⟩', 's▷neg'];
  await holds(said(page), conversation);

  const again = await reopened(t, page);
  await send(again, 'a : Int', '5');
  await button(again, 'quit').click();
  await holds(said(again), [...conversation, 's?(5)', 's!⟨−5⟩', 's▷quit']);
  await shows(again, 'ending', /^Finished/);
  await again.getByRole('tab', { name: 'Graph' }).click();
  await again.getByRole('radio', { name: 'Sequence' }).check();
  await again.getByRole('radio', { name: 'Source' }).check();
  await holds(again.getByTestId('chart').locator('.heads text'), ['X', 'outside']);
  await numbers(again.getByTestId('chart').locator('.message'), 11);
});

test('outputs wait to be taken if that is switched off, and a link with a step stops before them', async (t) => {
  const page = await play(t, course('count'), '&step=1000');
  await shows(page, 'ending', /^Waiting.*out!⟨0⟩/);
  await holds(said(page), []);
  await page.getByRole('checkbox', { name: 'Take outputs' }).uncheck();
  await eventually(async () => assert.ok(await page.getByTestId('step-forward').isDisabled()));
  await button(page, 'Take').click();
  await holds(said(page), ['out!⟨0⟩']);
  await page.getByRole('checkbox', { name: 'Take outputs' }).check();
  await button(page, 'Run to the end').click();
  await holds(said(page), ['out!⟨0⟩', 'out!⟨1⟩', 'out!⟨2⟩']);
});

test('a string is taken as it is typed, and an abstraction is applied by a button', async (t) => {
  const page = await play(t, 'a!<\\k. k?(w, b). k!<w, w == "" or b>>');
  await button(page, 'Run to the end').click();
  await button(page, 'Apply').click();
  await page.getByRole('combobox', { name: 'b : Bool' }).selectOption('false');
  await send(page, 'w : Str', '<b>,"x"');
  await holds(said(page), ['a!⟨F⟩', 'F(k)', 'k?("<b>,\\"x\\"",false)', 'k!⟨"<b>,\\"x\\"",false⟩']);
});

test('a deadlock behind an output shows who waits for whom, in the terms and in the editor', async (t) => {
  const page = await play(t, course('deadlock-behind-output'));
  await button(page, 'Run to the end').click();
  await holds(page.getByTestId('ending').getByRole('listitem'), [
    'Aa!⟨1⟩waitsfor~a?(x),whichcomesafter~b?(y).',
    'B~b?(y)waitsforb!⟨true⟩,whichcomesaftera!⟨1⟩.',
  ]);
  await holds(said(page), ['out!⟨"start"⟩']);
  await holds(page.getByTestId('editor').locator('[data-wait=A]:is(.blocked, .awaited)'), [
    'a!<1>',
    '~a?(x)',
  ]);
  await holds(page.getByTestId('run-source').locator('[data-wait=A]:is(.blocked, .awaited)'), [
    'a!⟨1⟩.',
    '~a?(x)',
  ]);
  await holds(page.getByTestId('run-target').locator('.blocked[data-wait=B]'), ['~b1?(y).']);
  await assertAccessible(page);
});

test('the happy end of the diners is finished, and names the forks', async (t) => {
  const page = await play(t, course('diners-ordered'));
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Finished\. f!⟨⟩ and g!⟨⟩ are left-over messages\.$/);
});

test('the source can be watched by itself, a step of its own at a time', async (t) => {
  const page = await openChecked(t, '#example=equality-service&tab=run');
  await page.getByRole('radio', { name: 'Source' }).check();
  await numbers(page.getByTestId('run-target'), 0);
  await page.getByTestId('step-forward').click();
  await atStep(page, 1);
  await shows(page, 'last-step', /source step/);
  await page.getByRole('radio', { name: 'Both' }).check();
  await atStep(page, 4);
});

test('the chart of a choice in a loop has a lifeline for each of its two parties', async (t) => {
  const page = await openChecked(t, '#example=choice-in-loop&tab=graph&picture=chart&sides=source&step=28');
  const chart = page.getByTestId('chart');
  await eventually(async () => assert.match(await chart.textContent(), /if true/));
  assert.doesNotMatch(await chart.textContent(), /If if/);
  const heads = await chart.locator('.heads text').allTextContents();
  assert.equal(heads.filter((name) => name !== 'outside').length, 2);
});
