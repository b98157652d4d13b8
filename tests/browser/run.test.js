import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, eventually, readCase, shows } from './harness.js';
import {
  atStep,
  button,
  choose,
  codeLink,
  editorShows,
  holds,
  numbers,
  openChecked,
  textsOf,
} from './playground.js';

const openRun = (t, example) => openChecked(t, `#example=${example}&tab=run`);
const enabled = (page, side) =>
  page.getByRole('list', { name: `Enabled steps: ${side}` }).getByRole('button');
const sourceSteps = (page, steps) =>
  holds(page.getByRole('heading', { name: /^Source \d/ }), [`Source${steps}`]);
const stepCount = async (page) => Number(await page.getByTestId('step-count').innerText());

test('name passing reaches 0 in 27 steps, and its source in 8', async (t) => {
  const page = await openChecked(t, '');
  await enter(page, readCase('paper/name-passing'));
  await shows(page, 'status', /Degree 19/);
  await page.getByRole('tab', { name: 'Run' }).click();
  for (let step = 1; step <= 27; step++) {
    assert.equal(await page.getByTestId('ending').count(), 0);
    await page.getByTestId('step-forward').click();
    await atStep(page, step);
  }
  await holds(page.getByTestId('run-target'), ['0']);
  await holds(page.getByTestId('run-source'), ['0']);
  await sourceSteps(page, '8steps');
  await shows(page, 'ending', /^Finished/);
  assert.ok(await page.getByTestId('step-forward').isDisabled());
  await page.getByTestId('step-back').click();
  await atStep(page, 26);
});

test('a step of the source runs the bookkeeping before it, and is named', async (t) => {
  const page = await openRun(t, 'equality-service');
  await enabled(page, 'Source').click();
  await atStep(page, 4);
  await sourceSteps(page, '1step');
  await shows(page, 'last-step', /Pass\s+s\u0304⟨4⟩\s+source step/);
  await page.getByTestId('step-back').click();
  await shows(page, 'last-step', /bookkeeping/);
  await sourceSteps(page, '0steps');
});

test('a step is marked in the term, a click fires it, and what it changed is marked', async (t) => {
  const page = await openRun(t, 'equality-service');
  const target = page.getByTestId('run-target');
  await holds(target.locator('.enabled'), ['~c1!⟨⟩', 'c1?().']);
  await target.locator('.enabled').last().click();
  await atStep(page, 1);
  await eventually(async () =>
    assert.equal((await textsOf(target.locator('.changed'))).join(''), '~c2!⟨⟩.~c6!⟨⟩'),
  );
});

test('the timeline tells the two kinds of step apart, and can be dragged', async (t) => {
  const page = await openRun(t, 'name-passing');
  await numbers(page.getByTestId('timeline').locator('.mimics'), 8);
  await numbers(page.getByTestId('timeline').locator('.bookkeeping'), 19);
  const slider = page.getByRole('slider', { name: 'Timeline' });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 8, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height / 2, { steps: 8 });
  await page.mouse.up();
  await atStep(page, 27);
  await button(page, 'Reset').click();
  await atStep(page, 0);
});

test('bookkeeping can be skipped, forwards and back, with a clicker too', async (t) => {
  const page = await openRun(t, 'equality-service');
  await page.getByRole('checkbox', { name: 'Skip bookkeeping' }).check();
  await page.keyboard.press('PageDown');
  await page.keyboard.press('PageDown');
  await sourceSteps(page, '2steps');
  await page.keyboard.press('PageUp');
  await atStep(page, 4);
});

test('going back and choosing another step starts a new future', async (t) => {
  const page = await openRun(t, 'race');
  for (const winner of ['hare', 'tortoise']) {
    await enabled(page, 'Source').filter({ hasText: winner }).click();
    await button(page, 'Run to the end').click();
    await shows(page, 'transcript', new RegExp(`out!⟨"${winner}"⟩`));
    await button(page, 'Reset').click();
  }
});

test('random play repeats with its seed, and differs with others', async (t) => {
  const page = await openRun(t, 'race');
  await page.getByRole('checkbox', { name: 'Random' }).check();
  const winners = [];
  for (const seed of [1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4]) {
    await page.getByRole('spinbutton', { name: 'Seed' }).fill(String(seed));
    await button(page, 'Run to the end').click();
    await shows(page, 'transcript', /hare|tortoise/);
    winners.push(/hare|tortoise/.exec(await page.getByTestId('transcript').innerText())[0]);
    await button(page, 'Reset').click();
    await atStep(page, 0);
    await numbers(page.getByTestId('transcript').getByRole('listitem'), 0);
  }
  assert.deepEqual(winners.slice(8), winners.slice(0, 4));
  assert.equal(new Set(winners).size, 2);
});

test('play steps by itself until it is paused', async (t) => {
  const page = await openRun(t, 'ping-pong');
  await button(page, 'Play').click();
  await eventually(async () => assert.ok((await stepCount(page)) >= 2));
  await button(page, 'Pause').click();
  await button(page, 'Play').waitFor();
});

test('an endless run leaves the page responsive, stops, and goes back', async (t) => {
  const page = await openRun(t, 'ping-pong');
  await button(page, 'Run to the end').click();
  await eventually(async () => assert.ok((await stepCount(page)) > 100_000));
  await button(page, 'Stop').click();
  await button(page, 'Reset').click();
  await atStep(page, 0);
  await button(page, 'Run to the end').click();
  await enter(page, '0');
  await shows(page, 'status', /Degree 1\b/);
  await atStep(page, 0);
});

test('a deadlock is named by its actions, and a division by zero by its place', async (t) => {
  const page = await openRun(t, 'deadlock');
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Stuck on s!⟨1⟩ and t\u0304\?\(y\)/);
  await enter(page, '(new s)(s!<1 / 0> | ~s?(x))');
  await shows(page, 'status', /Degree 5/);
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /error\. Line 1, column 1\d: .*zero/);
});

test('an open process waits, and runs once it has a partner', async (t) => {
  const page = await openChecked(t, codeLink('name s : ?(Int);!<Int>;end\ns?(x). s!<x + 1>', '&tab=run'));
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Waiting.*s\?\(x\)/);
  await button(page, 'Add a partner').click();
  await editorShows(page, /~s!</);
  await atStep(page, 0);
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Finished/);
});

test('a step that needs a constant’s value waits for it', async (t) => {
  const page = await openChecked(t, codeLink('name b : Bool\nif b then 0 else 0', '&tab=run'));
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Waiting.* on b\./);
  await button(page, 'true').click();
  await shows(page, 'transcript', /b = true/);
  await shows(page, 'ending', /^Finished/);
});

test('long bodies are folded so that every thread is in sight, and unfold', async (t) => {
  const page = await openChecked(t, '#example=choice-in-loop&step=30');
  const target = page.getByTestId('run-target');
  const overflow = () => target.evaluate((term) => term.scrollHeight - term.clientHeight);
  await target.getByTitle('Unfold').first().waitFor();
  assert.equal(await overflow(), 0);
  await target.getByTitle('Unfold').first().click();
  await eventually(async () => assert.ok((await overflow()) > 0));
});

test('verify covers a loop, and replays the way to a stuck state', async (t) => {
  const page = await openRun(t, 'ping-pong');
  await button(page, 'Verify').click();
  await shows(page, 'verify', /They agree in all \d+ states.*None of them is stuck/s);
  await choose(page, 'Examples', 'A hidden deadlock');
  await shows(page, 'verify', /1 state is stuck/);
  await button(page, 'Replay').click();
  await shows(page, 'ending', /^Stuck on (?=.*t!⟨2⟩)(?=.*s\u0304\?\(x\))/);
});

test('verify calls a bounded search no proof, and can be cancelled', async (t) => {
  const counter = '(new s)(rec X(n = 0). s!<n>. X(n + 1) | rec Y. ~s?(x). Y)';
  const page = await openChecked(t, codeLink(counter, '&tab=run'));
  await button(page, 'Verify').click();
  await shows(page, 'verify', /agree so far, in 100,000 states\. The search stopped at its budget/);
  await button(page, /ten times/).click();
  await button(page, 'Cancel').click();
  await shows(page, 'verify', /agree so far.*was cancelled, and says nothing of the other states/);

  // The larger result stands, also after a look at another view.
  const verdict = await page.getByTestId('verify').getByRole('status').innerText();
  assert.match(verdict, /in [1-9]\d\d,\d{3} states/);
  for (const name of ['Typing', 'Run']) await page.getByRole('tab', { name }).click();
  await button(page, 'Go on').waitFor();
  assert.equal(await page.getByTestId('verify').getByRole('status').innerText(), verdict);
});
