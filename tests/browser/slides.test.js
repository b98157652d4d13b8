/** The plugin in real reveal.js, with whole playgrounds on its slides. The lecture has the figures. */
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { test } from 'node:test';
import {
  click,
  deck,
  embedOn,
  isOn,
  openSpeakerView,
  printedPages,
  ready,
  serveDeck,
  stepOf,
} from './decks.js';
import { eventually, newPage, site } from './harness.js';
import { holds, host, isAtStep, oneMessage } from './sharing.js';

const playground = (attributes, text = '') =>
  `<trios-playground ${attributes}><script type="text/plain">${text}</script></trios-playground>`;
const run = playground('tab="run" panes="view status" font="18"', oneMessage);

const sample = `<section id="title">Title</section>
  <section id="slices">${playground('panes="editor types view"', 'name out : <Bool>\nout!<true>')}</section>
  <section id="steps">${run}<p class="fragment">Remark</p></section>
  <section id="source-steps">${playground('example="math-server" tab="run" unit="source" panes="view"')}</section>`;

async function openAt(t, slide, { slides = sample, query = '', settings = '' } = {}) {
  const page = await newPage(t);
  await page.goto(`${serveDeck(deck(slides, settings))}${query}#/${slide}`);
  return [page, await ready(page, slide.split('/')[0])];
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
  const { sourceSteps, length } = await page
    .locator('#source-steps trios-playground')
    .evaluate(({ state }) => state);
  // Three steps of the source, and its output to the outside.
  assert.equal(sourceSteps.length, 4);
  for (const step of [...new Set([...sourceSteps, length])]) {
    await click(page, 1);
    await isAtStep(embed, step);
  }
  await click(page, 1);
  await isOn(page, 'end');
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
  for (const away of [0, 4]) {
    await page.evaluate((index) => Reveal.slide(index), away);
    await page.evaluate(() => Reveal.slide(2));
    await isAtStep(run, 3);
    assert.equal(await page.evaluate(() => Reveal.getIndices().f), 2);
  }
  await page.evaluate(() => Reveal.slide(1));
  await holds(embed, 'f | n');
});

test('an endless run gives way after its `clicks`, which count from its `step`', async (t) => {
  const loop = '<trios-playground example="ping-pong" step="4" clicks="2"></trios-playground>';
  const page = await host(t, deck(`<section id="loop"><p class="fragment">First</p>${loop}</section>`));
  const embed = await ready(page, 'loop');
  await click(page, 2);
  await isAtStep(embed, 5);
  await click(page, 2);
  await isOn(page, 'end');
});

test('clicks that come while the playground is loading are not lost', async (t) => {
  const gate = new EventEmitter();
  const opened = once(gate, 'open');
  const page = await newPage(t);
  await page.context().route('**/*.wasm', (route) => opened.then(() => route.continue()));
  await page.goto(`${serveDeck(deck(sample))}#/steps`);
  await page.waitForFunction(() => Reveal.isReady());
  await click(page, 3);
  gate.emit('open');
  await isAtStep(embedOn(page, 'steps'), 3);
});

test('the address and the speaker’s view keep the step, on a first slide with a fragment of its own', async (t) => {
  const page = await newPage(t);
  await page.goto(
    `${serveDeck(deck(`<section id="steps"><p class="fragment">First</p>${run}</section>`))}#/0/0/3`,
  );
  await isAtStep(await ready(page, 'steps'), 3);
  const copy = await openSpeakerView(page);
  await eventually(async () => assert.equal(await stepOf(copy, 'steps'), 3));
  assert.deepEqual([await stepOf(page, 'steps'), await page.evaluate(() => Reveal.getIndices().f)], [3, 3]);
});

test('the run takes its place among fragments that have an index', async (t) => {
  const remark = (index) => `<p class="fragment" data-fragment-index="${index}">Remark</p>`;
  const [page, embed] = await openAt(t, 'steps', {
    slides: `<section id="steps">${remark(1)}${run}${remark(2)}</section>`,
  });
  await click(page, 7);
  await isAtStep(embed, 6);
  assert.equal(await page.locator('p.visible').count(), 1);
  await click(page, 1);
  assert.equal(await page.locator('p.visible').count(), 2);
});

test('a deck that takes keys only when focused gets them after a click in the playground', async (t) => {
  const [page, embed] = await openAt(t, 'steps', {
    slides: `<style>.reveal.embedded { height: 700px }</style><section id="steps">${run}</section>`,
    settings: `embedded: true, keyboardCondition: 'focused'`,
  });
  await embed.getByTestId('step-forward').click();
  await page.waitForFunction(() => Reveal.getIndices().f === 0);
  await click(page, 1);
  await isAtStep(embed, 2);
});

test('a plugin that is registered after `ready` works on the slide that is on show', async (t) => {
  const late = `Reveal.initialize().then(() => document.head.append(Object.assign(document.createElement('script'),
    { src: '${site.address}trios-reveal.js', onload: () => Reveal.registerPlugin(RevealTrios) })))`;
  const page = await host(
    t,
    deck(`<section id="steps">${run}</section>`).replace(
      /<script src="[^"]*trios-reveal.*/s,
      `<script>${late}</script>`,
    ),
  );
  const embed = await ready(page, 'steps');
  await click(page, 2);
  await isAtStep(embed, 2);
});

test('printed, each click has a page, with no controls; or each slide has one, if the deck says so', async (t) => {
  const slides = `<section>${run}<p class="fragment">Remark</p></section>`;
  const pages = await printedPages(t, serveDeck(deck(slides)));
  assert.deepEqual(
    pages.map((text) => [/Trios(\d)steps?/.exec(text)?.[1], text.includes('Remark')]),
    [...[...'0123456'].map((step) => [step, false]), ['6', true], [undefined, false]],
  );
  assert.ok(pages.every((text) => !/Monadic|Openinthe/.test(text)));
  const single = await printedPages(t, serveDeck(deck(slides, 'pdfSeparateFragments: false')));
  assert.equal(single.length, 2);
  assert.match(single[0], /Trios0steps/);
});
