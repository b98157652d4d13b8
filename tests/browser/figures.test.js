/** Figures in a frame of their own, at the size of a slide. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parts } from '../../web/state/figures.ts';
import { click, deck, isOn, reaches, ready } from './decks.js';
import { drawn, isWhole, typeSize } from './figures.js';
import { assertAccessible, eventually, open, shows, site } from './harness.js';
import { codeFor, host, isAtStep, oneMessage, press } from './sharing.js';

const viewport = { width: 960, height: 540 };

async function openFigure(t, fragment, size = viewport) {
  const page = await open(t, fragment, { viewport: size });
  return [page, await drawn(page)];
}

const textOf = async (locator) => (await locator.innerText()).replace(/\s|\u0304/g, '');

test('each part of the maths server is whole and readable, at the start and after 30 steps', async (t) => {
  const page = await open(t, '', { viewport });
  for (const part of parts) {
    for (const start of part === 'breakdown' ? ['rule=0', 'rule=14'] : ['step=0', 'step=30']) {
      await page.goto('about:blank');
      await page.goto(`${site.address}#example=recursive-server&form=trios&figure=${part}&clicks=4&${start}`);
      const figure = await drawn(page);
      assert.ok((await typeSize(figure)) >= 18, part);
      await isWhole(figure, `${part}, ${start}`);
      if (['source', 'slices', 'decomposition', 'derivation'].includes(part)) break;
    }
  }
});

test('a figure has no ground and no controls but on hover, fills its frame, and keeps its size', async (t) => {
  const [page, figure] = await openFigure(t, `${codeFor(oneMessage)}&figure=source-run,run`);
  const controls = () => page.locator('.figure-controls').evaluate((bar) => getComputedStyle(bar).opacity);
  await page.mouse.move(-20, -20);
  await eventually(async () => assert.equal(await controls(), '0'));
  assert.equal(await page.locator('[role=tab], select, input').count(), 0);
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    'rgba(0, 0, 0, 0)',
  );
  const size = await typeSize(figure);
  const boxes = await Promise.all((await page.locator('.part').all()).map((part) => part.boundingBox()));
  const width = Math.max(...boxes.map(({ x, width }) => x + width)) - Math.min(...boxes.map(({ x }) => x));
  const { height } = await page.locator('.figure-body').boundingBox();
  assert.ok(Math.max(width / viewport.width, height / viewport.height) > 0.9);
  await page.mouse.move(300, 300);
  await eventually(async () => assert.equal(await controls(), '1'));
  for (let step = 1; step <= 6; step++) {
    await (step % 2 ? press(page, 'Step forward') : page.keyboard.press('ArrowRight'));
    await isAtStep(page, step);
    await isWhole(figure);
    assert.equal(await typeSize(figure), size);
  }
  await assertAccessible(page);
});

test('a run that cannot fit is folded at 18 pixels, and follows the action', async (t) => {
  const sends = Array.from({ length: 30 }, (_, i) => `s!<${100 + i}>`).join('. ');
  const receives = Array.from({ length: 30 }, (_, i) => `~s?(x${i})`).join('. ');
  const [page, figure] = await openFigure(
    t,
    `${codeFor(`(new s)(${sends} | ${receives})`)}&figure=run&unit=source`,
  );
  assert.equal(await typeSize(figure), 18);
  for (const next of [101, 102, 103]) {
    await page.keyboard.press('PageDown');
    await eventually(async () => assert.equal(await page.locator('.line:has(.changed)').count(), 2));
    await shows(page, 'run-target', new RegExp(`${next}[^]*\\d+ lines[^]*x${next - 100}`));
    await isWhole(figure);
  }
});

test('the tree runs across a wide frame and down a tall one', async (t) => {
  for (const [size, across] of [
    [{ width: 1200, height: 340 }, true],
    [{ width: 540, height: 900 }, false],
  ]) {
    const [page, figure] = await openFigure(t, '#example=equality-service&figure=tree', size);
    const [first, second] = await Promise.all(
      [2, 3].map((k) =>
        page
          .getByRole('button', { name: `${k}: ` })
          .first()
          .boundingBox(),
      ),
    );
    assert.equal(second.x > first.x + first.width, across);
    assert.equal(second.y > first.y + first.height, !across);
    await isWhole(figure);
  }
});

test('a marked trio and its action are marked, and pointing links the parts', async (t) => {
  const [page] = await openFigure(
    t,
    `${codeFor('s?(a). s!<a>. s?(b)')}&figure=source,decomposition,tree&mark=2`,
  );
  const part = (name) => page.locator(`[data-part=${name}]`);
  assert.match(await textOf(part('source').locator('.marked')), /^s!⟨a⟩\.?$/);
  assert.equal(await textOf(part('decomposition').locator('.marked')), 'c2?(a).s2!⟨a⟩.c3!⟨⟩');
  assert.equal(await part('tree').locator('.pointed').count(), 1);
  await part('source').getByText('b', { exact: true }).hover();
  await eventually(async () =>
    assert.match(await textOf(part('decomposition').locator('.pointed')), /^c3.*s3\?\(b\)/),
  );
});

test('a wrong part, option, mark or program has its message in the figure’s place', async (t) => {
  const page = await open(t, '', { viewport });
  for (const [fragment, message] of [
    ['#example=race&figure=tre', /There is no figure “tre”\. There are: source, slices/],
    ['#example=race&figure=run&form=quartets', /“form=quartets”/],
    ['#example=rase&figure=run', /no example called “rase”/],
    [`${codeFor(oneMessage)}&figure=source&mark=6`, /no trio 6.*from 1 to 5/],
    [`${codeFor(oneMessage)}&figure=run&step=7`, /Only 6 of the 7 steps/],
    [`${codeFor('0 |\n s!<')}&figure=run`, /Line 2, column \d/],
    [`${codeFor('s?(x). s!<x + 1>')}&figure=run&answers=yes`, /answer does not fit.*whole number/],
    [`${codeFor('s?(x, y). s!<x + y>')}&figure=run&answers=1`, /answer does not fit/],
    [`${codeFor(oneMessage)}&figure=run&answers=1`, /Nothing asks for the answer “1”/],
    ['#code=&figure=run', /no program/],
  ]) {
    await page.goto(site.address + fragment);
    await shows(page, 'notice', message);
  }
});

test('an edited figure keeps its step, and is given its answers again', async (t) => {
  const text = 's?(a). s?(b). s!<a + b>';
  const [page] = await openFigure(t, `${codeFor(text)}&figure=source,transcript&answers=3,4&editable`);
  await page.getByTestId('step-forward').click();
  await shows(page, 'transcript', /3/);
  await page.locator('[data-part=source]').dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text.replace('+', '*'));
  await page.keyboard.press('Escape');
  await shows(page, 'source', /[*×·]/);
  await shows(page, 'transcript', /3/);
  // The answers are recorded after a pause in the typing.
  await eventually(async () => {
    await page.getByTestId('step-forward').click();
    assert.match(await textOf(page.getByTestId('transcript')), /\(3\).*\(4\).*⟨12⟩/);
  });
});

test('on a slide an editable figure takes a change, lives through an error, and gives the keys back', async (t) => {
  const slides = `<section id="edit"><pre class="trios" data-figure="source run" data-editable>${oneMessage.replace('<', '&lt;')}</pre></section>`;
  const page = await host(t, deck(slides));
  const embed = await ready(page, 'edit');
  const figure = await drawn(embed);
  await embed.locator('[data-part=source]').dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('(new s)( s!<1>. s!<2> | ~s?(x) )');
  await embed
    .getByRole('alert')
    .getByText(/Line 1/)
    .waitFor();
  assert.match(await textOf(embed.getByTestId('run-target')), /⟨1⟩/);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('(new s)( s!<1>. s!<2> | ~s?(x). ~s?(y) )');
  await shows(embed, 'run-target', /⟨2⟩/);
  await page.keyboard.press('Escape');
  await shows(embed, 'source', /⟨2⟩/);
  await isWhole(figure);
  // Seven propagators and two messages.
  await eventually(async () => assert.equal(await page.locator('#edit .fragment').count(), 9));
  await click(page, 9);
  await reaches(page, 'edit', 9);
  await click(page, 1);
  await isOn(page, 'end');
});

test('of twenty figures, the first starts alone, and the second only after it', async (t) => {
  const slides = Array.from(
    { length: 20 },
    (_, i) => `<section id="s${i}"><pre class="trios">a?(x${i})</pre></section>`,
  );
  const watch = `<script>addEventListener('trios-state', () => {
    window.atFirst ??= [...document.querySelectorAll('trios-playground')].filter((one) => one.shadowRoot.querySelector('iframe')).length
  }, true)</script>`;
  const page = await host(t, watch + deck(slides.join(''), `transition: 'none'`));
  await ready(page, 's1');
  assert.deepEqual([await page.evaluate(() => window.atFirst), await page.locator('iframe').count()], [1, 2]);
  await page.evaluate(() => Reveal.slide(12));
  await shows(await ready(page, 's12'), 'source', /x12/);
  assert.ok((await page.locator('iframe').count()) <= 4);
});

test('a host answers an open process through the element, and reads the transcript', async (t) => {
  const page = await host(
    t,
    `<script src="${site.address}trios-embed.js"></script>
    <trios-playground figure="transcript" link="${codeFor('name s : ?(Int);!<Int>;end\ns?(x). s!<x * x>')}"></trios-playground>`,
  );
  const element = page.locator('trios-playground');
  const state = () => element.evaluate((playground) => playground.state);
  await element.evaluate(async (playground) => playground.seek((await playground.ready()).length));
  await eventually(async () =>
    assert.deepEqual(
      (await state()).offers.map(({ name }) => name),
      ['s'],
    ),
  );
  assert.match(
    await element.evaluate((playground) => playground.answer(0, ['true']).catch(String)),
    /whole number/,
  );
  for (const wrong of [
    [0, []],
    [0, [1, 2]],
    [3, [1]],
    [-1, [1]],
  ])
    await assert.rejects(element.evaluate((playground, given) => playground.answer(...given), wrong));
  await element.evaluate((playground) => playground.answer(0, ['7']));
  await eventually(async () =>
    assert.deepEqual(
      (await state()).transcript.map(({ direction, values }) => [direction, values]),
      [
        ['in', [7]],
        ['out', [49]],
      ],
    ),
  );
  await shows(page.locator('iframe').contentFrame(), 'transcript', /49/);
});

test('Share previews the parts that are chosen, and writes them as HTML, Markdown and LaTeX', async (t) => {
  const page = await open(t, `${codeFor(oneMessage)}&step=2`);
  await isAtStep(page, 2);
  await press(page, 'Share');
  await page.getByRole('checkbox', { name: 'Tree' }).check();
  const partsIn = async (frame) => {
    await isAtStep(frame, 2);
    return frame.locator('.part').evaluateAll((all) => all.map(({ dataset }) => dataset.part));
  };
  const preview = page.getByTitle('Preview').contentFrame();
  await eventually(async () => assert.deepEqual(await partsIn(preview), ['source-run', 'run', 'tree']));
  assert.deepEqual(await preview.locator('html').evaluate(() => [innerWidth, innerHeight]), [960, 540]);
  for (const kind of [/iframe/, /element/, /Markdown/]) {
    await page.getByRole('radio', { name: kind }).check();
    const code = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();
    const fenced = /^```trios\n(.*)\n```$/s.exec(code)?.[1].replaceAll('<', '&lt;');
    const pasted = await host(
      t,
      fenced
        ? `<script src="${site.address}trios-embed.js"></script><pre class="trios">${fenced}</pre>`
        : code,
    );
    assert.deepEqual(await partsIn(pasted.locator('iframe').contentFrame()), ['source-run', 'run', 'tree']);
  }
  await page.getByRole('radio', { name: 'LaTeX' }).check();
  const latex = page.getByRole('textbox', { name: 'LaTeX' });
  const frames = /\{beamer\}.*\{Reduction\}.*\\only<3>.*\{Who.*tikzpicture/s;
  await eventually(async () => assert.match(await latex.inputValue(), frames));
  await page.getByRole('textbox', { name: 'Mark' }).fill('2');
  await eventually(async () => assert.match(await latex.inputValue(), /tikzpicture.*\\mstRedex/s));
});
