import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lullMs, pauseMs } from '../../web/state/feedback.ts';
import { openPage } from './page.js';

/** The clock stands still unless `pause` is called. */
async function writer(t) {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const page = await openPage();
  async function type(text) {
    // A pause may have started the search for a slip.
    await new Promise(setImmediate);
    page.setTyping(true);
    await page.setText(text);
    return told();
  }
  function told() {
    const { verdict, diagnostics } = page.feedback.value;
    return [verdict, ...diagnostics.map(({ code }) => code)].join(' ');
  }
  function pause(ms = pauseMs) {
    t.mock.timers.tick(ms);
    return told();
  }
  return { ...page, type, told, pause };
}

test('a correct line is typed without one message, and without the views turning grey', async (t) => {
  const { type, pause, stale } = await writer(t);
  const line = '(new s)(s!<1>.s?(b) | ~s?(x).~s!<x == 1>)';
  for (let keys = 1; keys <= line.length; keys++) {
    assert.match(await type(line.slice(0, keys)), /^(unfinished|accepted)$/);
    assert.match(pause(pauseMs - 1), /^(unfinished|accepted)$/);
    assert.equal(stale.value, false);
  }
  assert.equal(pause(), 'accepted');
});

test('an error comes with the pause, stays while it is true, and is not followed by the next', async (t) => {
  const { type, pause, stale } = await writer(t);
  assert.equal(await type('(a!<1>'), 'unfinished');
  assert.equal(pause(), 'refused unclosed-bracket');
  assert.equal(await type('(a!<12>'), 'refused unclosed-bracket');
  assert.deepEqual([await type('(a!<12>) |'), stale.value], ['unfinished', true]);
  assert.deepEqual([await type('(a!<12>) | 0'), stale.value], ['accepted', false]);
});

test('a key press does not wait for the search for a slip, which is made in the first lull', async (t) => {
  const { type, pause, analysis, feedback } = await writer(t);
  await type('proc P(y) = y!<1> y!<2>\n(new s)( P(s) | ~s?(a). ~s?(b) )');
  const hasty = analysis.value;
  assert.deepEqual(hasty.diagnostics[0].fixes, []);
  assert.equal(pause(lullMs), 'unfinished');
  await new Promise((resolve) => analysis.subscribe((newest) => newest !== hasty && resolve()));
  assert.equal(pause(pauseMs - lullMs), 'refused unexpected-token');
  assert.equal(feedback.value.diagnostics[0].fixes[0].title, 'Add `.`');
});

test('a hint waits for the pause too', async (t) => {
  const { type, pause } = await writer(t);
  assert.equal(await type('(νxy)(x!<1> | y?(n))'), 'accepted');
  assert.equal(pause(), 'accepted co-names');
});

test('a text with a warning is not called correct while the warning waits', async (t) => {
  const { type, pause, stale } = await writer(t);
  assert.deepEqual([await type('(new s) s!<1> | ~s?(x)'), stale.value], ['unfinished', false]);
  assert.match(pause(), /^accepted .*outside-scope/);
});

test('a pasted error is told at once, and an empty text is no error', async (t) => {
  const { type, told, pause, setTyping, setText } = await writer(t);
  await type('a');
  setTyping(false);
  await setText('0)');
  assert.equal(told(), 'refused unopened-bracket');
  assert.deepEqual([await type(' \n'), pause()], ['empty', 'empty']);
});
