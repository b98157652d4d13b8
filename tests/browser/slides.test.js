/** The plugin in real reveal.js, mostly on the sample deck. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { test } from 'node:test';
import { eventually, newPage, open, site } from './harness.js';
import { holds, host, isAtStep } from './sharing.js';

const embedOn = (page, slide) => page.locator(`#${slide} iframe`).contentFrame();
const isOn = (page, slide) =>
  eventually(async () => assert.equal(await page.evaluate(() => Reveal.getCurrentSlide().id), slide));

async function ready(page, slide) {
  await page.waitForFunction((id) => document.querySelector(`#${id} trios-playground`).state, slide);
  return embedOn(page, slide);
}

async function openAt(t, slide) {
  const page = await open(t, `slides/#/${slide}`);
  return [page, await ready(page, slide)];
}

async function click(page, times, key = 'PageDown') {
  for (let done = 0; done < times; done++) await page.keyboard.press(key);
}

test('the clicker takes each step, then the author’s fragment, then the next slide, and back again', async (t) => {
  const [page, embed] = await openAt(t, 'steps');
  const remark = page.locator('#steps p.fragment.visible');
  await click(page, 1);
  await isAtStep(embed, 1);
  await click(page, 5);
  await isAtStep(embed, 6);
  assert.equal(await remark.count(), 0);
  await click(page, 1);
  assert.equal(await remark.count(), 1);
  await click(page, 1);
  await isOn(page, 'source-steps');
  await click(page, 3, 'PageUp');
  await isAtStep(embed, 5);
  await click(page, 6, 'PageUp');
  await isOn(page, 'slices');
  await click(page, 1);
  await isAtStep(embed, 0);
  assert.equal(await page.evaluate(() => document.activeElement.localName), 'body');
});

test('with unit="source" a click goes to the next step of the source', async (t) => {
  const [page, embed] = await openAt(t, 'source-steps');
  const { sourceSteps } = await page.locator('#source-steps trios-playground').evaluate(({ state }) => state);
  assert.equal(sourceSteps.length, 3);
  for (const step of [...new Set([...sourceSteps, 15])]) {
    await click(page, 1);
    await isAtStep(embed, step);
  }
  await click(page, 1);
  await isOn(page, 'graph');
});

test('after a click in the embed the slide keys still work, and go on from its step', async (t) => {
  const [page, embed] = await openAt(t, 'steps');
  for (const step of [1, 2]) {
    await embed.getByTestId('step-forward').click();
    await isAtStep(embed, step);
  }
  await page.waitForFunction(() => Reveal.getIndices().f === 1);
  for (const [key, step] of [
    ['ArrowRight', 3],
    ['Space', 4],
    ['PageUp', 3],
  ]) {
    await click(page, 1, key);
    await isAtStep(embed, step);
  }
});

test('the editor keeps its keys until Escape, and a slide is as it was left', async (t) => {
  const [page, embed] = await openAt(t, 'slices');
  await embed.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('f | n');
  await click(page, 1, 'ArrowRight');
  await holds(embed, 'f | n');
  await isOn(page, 'slices');
  await click(page, 1, 'Escape');
  await click(page, 1);
  await isOn(page, 'steps');

  const run = await ready(page, 'steps');
  await click(page, 3);
  await isAtStep(run, 3);
  for (const away of [0, 5]) {
    await page.evaluate((index) => Reveal.slide(index), away);
    await page.evaluate(() => Reveal.slide(2));
    await isAtStep(run, 3);
    assert.equal(await page.evaluate(() => Reveal.getIndices().f), 2);
  }
  await page.evaluate(() => Reveal.slide(1));
  await holds(embed, 'f | n');
});

const deck = (slides) => `<link rel="stylesheet" href="${site.address}slides/reveal.css">
  <div class="reveal"><div class="slides">${slides}<section id="end">End</section></div></div>
  <script src="${site.address}slides/reveal.js"></script><script src="${site.address}trios-reveal.js"></script>
  <script>Reveal.initialize({ plugins: [RevealTrios] })</script>`;

test('an endless run gives way after its `clicks`, which count from its `step`', async (t) => {
  const loop = '<trios-playground example="ping-pong" step="4" clicks="2"></trios-playground>';
  const page = await host(t, deck(`<section id="loop"><p class="fragment">First</p>${loop}</section>`));
  const embed = await ready(page, 'loop');
  await click(page, 2);
  await isAtStep(embed, 5);
  await click(page, 2);
  await isOn(page, 'end');
});

test('a click that comes while the playground is loading is not lost', async (t) => {
  const gate = new EventEmitter();
  const opened = once(gate, 'open');
  const page = await newPage(t);
  await page.context().route('**/*.wasm', (route) => opened.then(() => route.continue()));
  await page.goto(`${site.address}slides/#/steps`);
  await page.waitForFunction(() => Reveal.isReady());
  await click(page, 1);
  gate.emit('open');
  await isAtStep(embedOn(page, 'steps'), 1);
});

test('the deck’s PDF has a page for each slide, with what its playground shows', async (t) => {
  const page = await open(t, 'slides/?print-pdf');
  await page.locator('.pdf-page').first().waitFor({ timeout: 90_000 });
  const input = await page.pdf({ preferCSSPageSize: true, printBackground: true });
  const pages = execFileSync('pdftotext', ['-', '-'], { input, encoding: 'utf8' })
    .replace(/[ \n]/g, '')
    .split('\f');
  assert.equal(pages.filter(Boolean).length, 6);
  assert.match(pages[1], /nameout:<Bool>/);
  assert.match(pages[2], /⟨1⟩/);
  assert.match(pages[3], /add/);
  assert.match(pages[4], /out!⟨r⟩/);
});
