import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, shows } from './harness.js';
import { atStep, button, holds, hoverCode, numbers, openChecked, textsOf } from './playground.js';

const openGraph = (t, example, options) => openChecked(t, `#example=${example}&tab=graph`, options);
const transformOf = (page) => page.locator('.graph > svg > g').getAttribute('transform');

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const contains = (a, b) => a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;
const rectsOf = (locator) =>
  locator.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

for (const example of ['name-passing', 'math-server', 'choice-in-loop', 'service']) {
  test(`nothing overlaps in the graph of ${example}`, async (t) => {
    const page = await openGraph(t, example);
    await page.locator('.node').first().waitFor();
    if (await button(page, 'Unfold all').isVisible()) await button(page, 'Unfold all').click();
    await numbers(page.locator('.group.folded'), 0);
    const nodes = await rectsOf(
      page.locator('.node > rect, .edge > .svg-math > text:first-child, .arc > rect'),
    );
    const crossed = await page.locator('.graph > svg').evaluate((svg) => {
      const along = (arc) =>
        Array.from({ length: arc.getTotalLength() / 2 }, (_, i) => arc.getPointAtLength(2 * i));
      const points = [...svg.querySelectorAll('.arc > path:not(.head)')].flatMap(along);
      const hit = [...svg.querySelectorAll('.node > rect')].filter((node) =>
        points.some((point) => node.isPointInFill(point)),
      );
      return hit.map((node) => node.parentNode.ariaLabel);
    });
    assert.deepEqual(crossed, []);
    const boxes = await rectsOf(page.locator('.group > rect'));
    for (const [i, a] of nodes.entries())
      assert.ok(!nodes.slice(i + 1).some((b) => overlap(a, b)), `node ${i}`);
    for (const [i, a] of boxes.entries()) {
      const others = [...boxes.slice(i + 1), ...(await rectsOf(page.locator('.node > rect')))];
      assert.ok(
        others.every((b) => !overlap(a, b) || contains(a, b)),
        `box ${i}`,
      );
    }
  });
}

test('the graph has a node for each trio and an arc for each slice, linked to the text', async (t) => {
  const page = await openGraph(t, 'equality-service');
  await numbers(page.locator('.node'), 10);
  assert.deepEqual((await textsOf(page.locator('.arc > title'))).sort(), ['s1', 's2', 's3']);
  assert.deepEqual((await textsOf(page.locator('.arc .svg-math'))).sort(), ['s1', 's2', 's3']);
  await numbers(page.locator('.node .svg-math', { hasText: '…' }), 0);
  await hoverCode(page, '4>');
  await eventually(async () =>
    assert.match(await page.locator('.node.pointed').getAttribute('aria-label'), /^6: /),
  );
  await button(page, /^3: /).click();
  await eventually(async () =>
    assert.equal((await textsOf(page.locator('.code-pointed'))).join(''), 's?(b)'),
  );
  await shows(page, 'rule-card', /k = 3/);
});

test('tokens follow the run and carry contexts, and hold still if asked', async (t) => {
  for (const [reducedMotion, animation] of [
    ['no-preference', 'travel'],
    ['reduce', 'none'],
  ]) {
    const page = await openChecked(t, '#example=equality-service&tab=graph&step=3', { reducedMotion });
    await numbers(page.locator('.node.awake'), 2);
    await button(page, 'Next source step').click();
    await numbers(page.locator('.arc.fired'), 1);
    await button(page, 'Next source step').click();
    await eventually(async () => assert.match((await textsOf(page.locator('.token .context'))).join(), /4/));
    assert.equal(
      await page
        .locator('.token circle')
        .first()
        .evaluate((dot) => getComputedStyle(dot).animationName),
      animation,
    );
  }
});

test('a group folds, and the picture pans and zooms', async (t) => {
  const page = await openGraph(t, 'name-passing');
  await numbers(page.locator('.node'), 19);
  await page.locator('.group').getByRole('button').first().press('Enter');
  await numbers(page.locator('.node'), 17);
  await button(page, 'Fit the whole graph').click();
  const seen = [await transformOf(page)];
  await button(page, 'Zoom in').click();
  seen.push(await transformOf(page));
  const { x, y } = await page.getByTestId('graph').boundingBox();
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 120, y + 60, { steps: 3 });
  await page.mouse.up();
  seen.push(await transformOf(page));
  assert.equal(new Set(seen).size, 3);
  await button(page, 'Fit the whole graph').click();
  assert.equal(await transformOf(page), seen[0]);
});

test('the arms of the math server read differently in the graph', async (t) => {
  const page = await openGraph(t, 'math-server');
  await holds(page.locator('.node .svg-math', { hasText: 'out' }), ['out!⟨a+b⟩', 'out!⟨a−b⟩']);
});

test('the sequence chart shows who sent what so far', async (t) => {
  const page = await openGraph(t, 'equality-service');
  await page.getByRole('radio', { name: 'Sequence' }).check();
  await page.getByRole('radio', { name: 'Decomposition' }).check();
  await page.getByRole('checkbox', { name: 'Take outputs' }).uncheck();
  await button(page, 'Run to the end').click();
  await atStep(page, 12);
  await numbers(page.locator('.message'), 12);
  await page.getByRole('checkbox', { name: 'Skip bookkeeping' }).check();
  await holds(page.locator('.message .svg-math'), ['s1⟨4⟩', 's2⟨2⟩', 's3⟨false⟩']);
  await numbers(page.locator('.lifeline'), 2);
});

test('the derivation opens on demand, under the paper’s rule names', async (t) => {
  const page = await openChecked(t, '#example=one-message&tab=typing');
  const rules = page.getByTestId('typing').locator('.rule-name');
  await holds(rules, ['Send', 'Rcv', 'Par', 'ResS']);
  await shows(page, 'typing', /s\s:\s!⟨Str⟩;end\s+⊢\ss!⟨"hello"⟩\s▷\s◇/);
  await button(page, 'Rcv').click();
  await button(page, 'End').click();
  await eventually(async () => assert.ok((await textsOf(rules)).includes('Nil')));
  await button(page, 'Par').click();
  await holds(rules, ['Par', 'ResS']);
  await page.getByRole('radio', { name: 'Decomposition' }).check();
  await shows(page, 'typing', /c1/);
});
