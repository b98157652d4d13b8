/** The lecture, as a teacher and a student meet it. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { click, embedOn, isOn, openSpeakerView, printedPages, reaches, ready, stepOf } from './decks.js';
import { drawn, isWhole, typeSize } from './figures.js';
import { eventually, open, shows, site } from './harness.js';

/** Each slide's clicks: its figure's, which the speaker's notes count, and then its own. */
const clicks = {
  title: [0, 0],
  protocol: [3, 0],
  typing: [0, 0],
  question: [0, 2],
  slices: [0, 1],
  trios: [0, 0],
  breakdown: [5, 0],
  run: [6, 1],
  tree: [12, 0],
  theorem: [0, 1],
  'what-if': [0, 0],
  choice: [0, 1],
  'choice-run': [6, 0],
  loop: [0, 0],
  'first-order': [12, 0],
  go: [0, 0],
  summary: [0, 0],
};

const fragmentOf = (page) => page.evaluate(() => Reveal.getIndices().f);

test('Help leads to the lecture, and a clicker through all of it, in a font that stays large and whole', async (t) => {
  const playground = await open(t);
  await playground.getByRole('button', { name: 'Help' }).click();
  const opening = playground.waitForEvent('popup');
  await playground.getByRole('link', { name: /lecture/ }).click();
  const page = await opening;
  await page.waitForFunction(() => window.Reveal?.isReady());
  const started = () => page.locator('iframe').count();
  for (const [slide, [steps, own]] of Object.entries(clicks)) {
    await isOn(page, slide);
    if (slide === 'title') assert.ok((await started()) <= 1);
    assert.ok((await page.locator(`#${slide} .notes`).textContent()).length > 200);
    if (await page.locator(`#${slide} trios-playground`).count()) {
      const figure = await drawn(await ready(page, slide));
      const size = await typeSize(figure);
      assert.ok(size >= 24, `${slide} is set in ${size} pixels`);
      await isWhole(figure, slide);
      for (let done = 0; done < steps; done++) {
        const before = await stepOf(page, slide);
        await click(page, 1);
        await eventually(async () => assert.ok((await stepOf(page, slide)) > before));
        await isWhole(figure, slide);
      }
      assert.equal(await typeSize(figure), size);
    }
    await click(page, own);
    await isOn(page, slide);
    await click(page, 1);
  }
});

test('the lecture keeps its step through a reload, and in the speaker’s view, which can drive it', async (t) => {
  const page = await open(t, 'slides/#/run');
  await ready(page, 'run');
  await click(page, 3);
  await page.waitForURL(/#\/run\/2$/);
  await page.reload();
  await shows(embedOn(page, 'run'), 'step-count', /^3$/);

  await page.evaluate(() => {
    window.steps = new Set();
    addEventListener('trios-state', ({ target, detail }) => target.closest('#run') && steps.add(detail.step));
  });
  const copy = await openSpeakerView(page);
  await reaches(copy, 'run', 3);
  assert.deepEqual([await stepOf(page, 'run'), await fragmentOf(page)], [3, 2]);
  await copy.page().getByText('The smallest closed session').waitFor();
  await copy.page().keyboard.press('PageDown');
  await reaches(page, 'run', 4);
  await reaches(copy, 'run', 4);
  await reaches(await (await copy.page().$('#upcoming-slide iframe')).contentFrame(), 'run', 5);
  assert.deepEqual(await page.evaluate(() => [...steps].filter((step) => step !== 3)), [4]);
});

test('in the scroll view the lecture takes every step, and after it the clicker still works', async (t) => {
  const page = await open(t, 'slides/?view=scroll#/run');
  await ready(page, 'run');
  for (const step of [1, 2, 3]) {
    await click(page, 1);
    await reaches(page, 'run', step);
  }
  await page.evaluate(() => Reveal.toggleScrollView(false));
  await reaches(page, 'run', 3);
  await click(page, 1);
  await reaches(page, 'run', 4);
});

test('a phone gets the scroll view by itself, and turning it round keeps the step', async (t) => {
  const page = await open(t, 'slides/', { viewport: { width: 390, height: 800 } });
  await ready(page, 'protocol');
  await page.evaluate(() => Reveal.slide(6, 0));
  await ready(page, 'breakdown');
  assert.ok(await page.evaluate(() => Reveal.isScrollView()));
  for (const step of [1, 2]) {
    await page.mouse.move(200, 20);
    await page.mouse.wheel(0, 800);
    await reaches(page, 'breakdown', step);
  }
  await page.setViewportSize({ width: 800, height: 390 });
  await page.waitForFunction(() => !Reveal.isScrollView());
  await reaches(page, 'breakdown', 2);
});

test('the lecture’s PDF has a page for each click, with the figure at that click', async (t) => {
  const pages = await printedPages(t, `${site.address}slides/`);
  assert.equal(
    pages.length,
    Object.values(clicks).reduce((sum, [steps, own]) => sum + 1 + steps + own, 0),
  );
  const run = pages.filter((text) => text.startsWith('Onestepbecomessix'));
  assert.deepEqual(
    run.map((text) => /Step(\d)/.exec(text)?.[1]),
    [...'01234566'],
  );
  const rules = pages.filter((text) => text.startsWith('Thebreakdown'));
  assert.deepEqual(rules.map((text) => /Input|Output/.exec(text)?.[0]).slice(2, 5), [
    'Input',
    'Input',
    'Output',
  ]);
  assert.ok(pages.every((text) => !/Edit|cannotshow/.test(text)));
});
