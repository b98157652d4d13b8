/** A step moves what it sends, and nothing else. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, shows } from './harness.js';
import { atStep, openChecked, squeezed } from './playground.js';

/** Runs in the page. Holds each message at the start of its way. */
function holdFlights() {
  const style = document.createElement('style');
  style.textContent = '.flight { animation-play-state: paused !important }';
  document.head.append(style);
}

/** The height in the window of each line of a thread, by its key. */
const heightsIn = (page, view) =>
  page
    .getByTestId(view)
    .locator('[data-key^=line]')
    .evaluateAll((lines) =>
      Object.fromEntries(lines.map((line) => [line.dataset.key, line.getBoundingClientRect().y])),
    );

async function stepOn(page, step) {
  const before = await page.getByTestId('run-target').innerText();
  await page.getByTestId('step-forward').click();
  await atStep(page, step);
  await eventually(async () => assert.notEqual(await page.getByTestId('run-target').innerText(), before));
}

test('no line of the first example moves while its thread lives, and with reduced motion nothing flies', async (t) => {
  const options = { reducedMotion: 'reduce', viewport: { width: 1440, height: 1000 } };
  const page = await openChecked(t, '#example=equality-service&tab=run', options);
  await shows(page, 'run-target', /c10/);
  await page.evaluate(holdFlights);
  const first = await heightsIn(page, 'run-target');
  assert.equal(Object.keys(first).length, 11);
  for (let step = 1; step <= 12; step++) {
    await stepOn(page, step);
    const now = await heightsIn(page, 'run-target');
    assert.deepEqual({ ...first, ...now }, first, `step ${step}`);
    assert.equal(await page.getByTestId('flight').count(), 0);
  }
});

test('a message goes from its sender to its receiver, on both sides', async (t) => {
  const page = await openChecked(t, '#example=equality-service&step=3', {
    viewport: { width: 1440, height: 1000 },
  });
  await shows(page, 'run-target', /⟨4⟩/);
  await page.evaluate(holdFlights);
  const middleOf = async (locator) => {
    const { y, height } = await locator.boundingBox();
    return y + height / 2;
  };
  const ends = {};
  for (const side of ['source', 'target']) {
    const actions = page.locator(`.side.${side} .enabled`);
    ends[side] = await Promise.all(
      ['!', '?'].map((sign) => middleOf(actions.filter({ hasText: sign }).first())),
    );
  }
  await stepOn(page, 4);
  for (const [side, [sender, receiver]] of Object.entries(ends)) {
    const flight = page.locator(`.side.${side}`).getByTestId('flight');
    assert.equal(squeezed(await flight.textContent()), '4');
    assert.ok(Math.abs((await middleOf(flight)) - sender) < 4);
    await flight.evaluate((element) => {
      const [animation] = element.getAnimations();
      animation.currentTime = 0.9 * animation.effect.getTiming().duration;
    });
    assert.ok(Math.abs((await middleOf(flight)) - receiver) < 4);
  }
});
