/** What the page says of a run or a search is true, and its colours and marks mean what they seem to. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, eventually, newPage, open, shows, site } from './harness.js';
import { atStep, button, codeLink, holds, numbers, openChecked, textsOf } from './playground.js';

const crossed = 'proc P(x, y) = x?(n : Int). y!<n>\n(new a, b)( P(a, ~b) | P(b, ~a) )';

const isDisabled = async (page, testId) =>
  (await page.getByTestId(testId).getAttribute('aria-disabled')) === 'true';

async function verified(t, fragment, options) {
  const page = await openChecked(t, `${fragment}&tab=run`, options);
  await button(page, 'Verify').click();
  await page.getByTestId('verify').locator('[aria-busy=false]').waitFor();
  return [page, page.getByTestId('verify')];
}

test('a deadlock is the headline of a search, and nothing there is green', async (t) => {
  const [page, panel] = await verified(t, '#example=philosophers');
  assert.match(
    await panel.getByRole('status').innerText(),
    /^The process can deadlock\. 1 state is stuck.*decomposition agree in all/s,
  );
  assert.deepEqual(await panel.locator('strong').allInnerTexts(), ['The process can deadlock.']);
  await numbers(panel.locator('.good'), 0);
  await assertAccessible(page);
});

test('a division by zero is the headline of a search, and Replay runs into it', async (t) => {
  const [page, panel] = await verified(t, codeLink('s?(n). s!<10 / n>'));
  assert.match(
    await panel.getByRole('status').innerText(),
    /^A run can stop with an error\.\s+Replay\s+Line 1, column 11: .*zero/s,
  );
  await numbers(panel.locator('.good'), 0);
  await button(page, 'Replay').click();
  await shows(page, 'ending', /^Stopped by an error\. Line 1, column 11: .*zero/);
});

test('a search is green only if it has tried everything', async (t) => {
  const [, whole] = await verified(t, '#example=ping-pong');
  await holds(whole.locator('.good'), ['Theyagree']);
  const [, sampled] = await verified(t, codeLink('s?(n). s!<n == 2>'));
  assert.match(
    await sampled.innerText(),
    /They agree in all \d+ states that the search reached with the answers/,
  );
  await numbers(sampled.locator('.good'), 0);
});

/** Runs in the worker. It changes a number in the engine's memory, in the decomposition and not in the source. */
function corrupt([from, to]) {
  const post = self.postMessage;
  function printed(view, types) {
    let text;
    self.postMessage = ({ reply }) => (text = reply);
    const request = JSON.stringify({ view, types, first: 0, count: 99, width: 99 });
    self.onmessage({ data: { operation: 'lines', request } });
    self.postMessage = post;
    return text;
  }
  // A view is printed anew when its types are switched.
  const changed = (view) => [true, false].map((types) => printed(view, types))[1].includes(to);
  const cells = () => new BigInt64Array(self.memory.buffer);
  for (let at = cells().indexOf(BigInt(from)); at >= 0; at = cells().indexOf(BigInt(from), at + 1)) {
    cells()[at] = BigInt(to);
    if (changed('decomposition') && !changed('source')) return true;
    cells()[at] = BigInt(from);
  }
  return false;
}

/** Runs in the worker, before its own code. */
function exposeMemory() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const made = await instantiate(...args);
    self.memory = Object.values(made.instance.exports).find((value) => value instanceof WebAssembly.Memory);
    return made;
  };
}

test('a decomposition that is wrong differs, and Replay goes to where it does', async (t) => {
  const page = await newPage(t);
  await page.route(/worker-.*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `const __name = (value) => value; (${exposeMemory})();${await response.text()}`,
    });
  });
  await page.goto(site.address + codeLink('(new s)( s!<1>. s!<987654321> | ~s?(x). ~s?(y). out!<y> )'));
  await shows(page, 'decomposition', /987654321/);
  assert.ok(await page.workers()[0].evaluate(corrupt, ['987654321', '123456789']));
  await page.getByRole('tab', { name: 'Run' }).click();
  await button(page, 'Verify').click();
  await shows(page, 'verify', /They differ\..*Replay.*987654321/s);
  assert.doesNotMatch(await page.getByTestId('verify').innerText(), /agree/);
  await button(page, 'Replay').click();
  await eventually(async () => {
    assert.match((await textsOf(page.getByTestId('run-source').locator('.enabled'))).join(), /987654321/);
    assert.match((await textsOf(page.getByTestId('run-target').locator('.enabled'))).join(), /123456789/);
  });
});

const lettersIn = (page, testId, role) =>
  page
    .getByTestId(testId)
    .locator(`.${role}`)
    .evaluateAll((all) => all.map(({ dataset }) => dataset.wait));

for (const [name, text] of Object.entries({
  'a definition that is used twice': crossed,
  'an abstraction that runs twice':
    '(new a, b, f)( f!<\\(x, y). x?(n : Int). y!<n>> | ~f?(g). (g (a, ~b) | g (b, ~a)) )',
})) {
  test(`each awaited action has its waiter’s letter, in ${name}`, async (t) => {
    const page = await openChecked(t, codeLink(text, '&tab=run'));
    await button(page, 'Run to the end').click();
    await shows(page, 'ending', /^Stuck/);
    await eventually(async () => {
      for (const side of ['run-source', 'run-target']) {
        assert.deepEqual(await lettersIn(page, side, 'blocked'), ['A', 'B']);
        assert.deepEqual(await lettersIn(page, side, 'awaited'), ['B', 'A']);
      }
      for (const role of ['blocked', 'awaited'])
        assert.deepEqual(await lettersIn(page, 'editor', role), ['AB']);
    });
  });
}

test('a run that cannot go on does not ask for a step', async (t) => {
  const page = await openChecked(t, codeLink('(new s) s!<1>. ~s?(x). out!<x>', '&tab=run'));
  const invitation = page.getByText('Step forward to talk');
  await numbers(invitation, 1);
  await button(page, 'Run to the end').click();
  await shows(page, 'ending', /^Stuck/);
  await numbers(invitation, 0);
});

test('Compare says how each run stopped', async (t) => {
  for (const [fragment, ending] of [
    ['#example=deadlock', 'stuck'],
    [codeLink('(new a : <Int>, b : <Int>)( a?(x). b!<1> | b?(y). a!<2> )'), 'stuck'],
    ['#example=calculator', 'waitingfortheoutside'],
    ['#example=ping-pong', 'stillrunning'],
    ['#example=one-message', 'finished'],
  ]) {
    const page = await openChecked(t, `${fragment}&tab=compare`);
    await holds(page.getByRole('row', { name: 'Then it is' }).getByRole('cell'), Array(5).fill(ending));
    assert.doesNotMatch(await page.getByTestId('compare').innerText(), /to the end/);
  }
});

test('with the source alone no click is dead, and the tree still takes single steps', async (t) => {
  const page = await openChecked(t, '#example=equality-service&sides=source');
  let steps = 0;
  while (!(await isDisabled(page, 'step-forward'))) {
    await page.getByTestId('step-forward').click();
    await atStep(page, ++steps);
  }
  await shows(page, 'ending', /^Finished/);
  await page.getByRole('slider', { name: 'Timeline' }).press('End');
  while (steps > 0) {
    await page.getByTestId('step-back').click();
    await atStep(page, --steps);
  }
  assert.ok(await isDisabled(page, 'step-back'));

  await page.getByRole('tab', { name: 'Graph' }).click();
  await page.getByRole('checkbox', { name: 'Skip bookkeeping' }).waitFor();
  await page.getByTestId('step-forward').click();
  await shows(page, 'last-step', /c\u03041.*bookkeeping/s);
});

test('what a step has made is in sight, and namesakes are told apart', async (t) => {
  const options = { viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce' };
  const page = await open(t, '#example=philosophers&step=8', options);
  const listed = page.getByRole('list', { name: 'Enabled steps: Source' }).getByRole('button');
  await holds(
    listed,
    [1, 2, 3].map((diner) => `RecAgaininDiner${diner}`),
  );
  const term = page.getByTestId('run-target');
  let made = 0;
  for (let step = 9; step <= 21; step++) {
    await page.getByTestId('step-forward').click();
    await atStep(page, step);
    // This step only ends two threads.
    if (/^Passc?~?c[369]⟨/.test((await textsOf(page.getByTestId('last-step')))[0])) continue;
    made++;
    await eventually(async () => {
      const pane = await term.boundingBox();
      const boxes = await Promise.all((await term.locator('.changed').all()).map((one) => one.boundingBox()));
      assert.ok(
        boxes.some(({ y, height }) => y >= pane.y && y + height <= pane.y + pane.height),
        `step ${step}`,
      );
    });
    if (step === 14) await shows(page, 'last-step', /Rec\s+Again\s+in\s+Diner 2/);
  }
  assert.ok(made >= 10);
});

test('the number of a chart’s row is whole, however long the run', async (t) => {
  const page = await openChecked(t, '#example=ping-pong&picture=chart&sides=target&step=261887');
  const number = page.getByTestId('chart').locator('.number').last();
  await holds(number, ['261887']);
  assert.ok((await number.evaluate((text) => text.getBBox().x)) >= 0);
});

test('an ending is green only if nobody is left waiting', async (t) => {
  const endings = [];
  for (const text of [
    '(new a : <Int>)( *a?(x) | a!<1> )',
    '(new srv : <<Int>>)( *srv?(k) | (new r)( srv!<r> | r?(v) ) )',
    '(new a : <Int>, b : <Int>)( a?(x). b!<1> | b?(y). a!<2> )',
  ]) {
    const page = await openChecked(t, `${codeLink(text)}&tab=run&step=100`);
    const ending = page.getByTestId('ending');
    await ending.waitFor();
    const ground = await ending.evaluate((element) => getComputedStyle(element).backgroundColor);
    endings.push({ ground, text: await ending.innerText() });
  }
  assert.equal(new Set(endings.map(({ ground }) => ground)).size, 3);
  assert.match(endings[0].text, /^Finished\..*idle server/s);
  assert.match(endings[1].text, /^Finished, but not for everyone\..*nobody will send/s);
  assert.match(endings[2].text, /^Stuck/);
});
