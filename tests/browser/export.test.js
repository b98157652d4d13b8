import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { tabs } from '../../web/state/tabs.ts';
import { newEngine } from '../web/engine.js';
import { assertAccessible, eventually, open, shows } from './harness.js';
import { codeFor, isAtStep, oneMessage, press } from './sharing.js';

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path());
}

/** Parses the picture as XML, which fails on anything that is badly escaped. */
async function exportSvg(page) {
  await shows(page, 'status', /Well typed/);
  await press(page, 'Export');
  return page.evaluate(
    (svg) => {
      const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
      const names = [...new Set([...root.querySelectorAll('*')].map((element) => element.localName))];
      const text = [...root.querySelectorAll('text')].map((element) => element.textContent).join('');
      return { svg, names, text: text.replace(/\s/g, ''), width: Number(root.getAttribute('width')) };
    },
    String(await downloaded(page, 'Download SVG')),
  );
}

const plainSvg = /^(style|g|rect|text|tspan|clipPath|path|line|circle|defs|marker)$/;
const expected = {
  decomposition: /⟨a==b⟩/,
  encoding: /⟨a==b⟩/,
  run: /⟨a==b⟩.*⟨a==b⟩/,
  graph: /c10.*out!⟨r⟩/,
  typing: /⊢/,
  compare: /Monadic/,
};

for (const tab of tabs) {
  test(`the ${tab} view exports as plain SVG with real text, and as a PNG with ink on it`, async (t) => {
    const page = await open(t, `#example=equality-service&tab=${tab}`);
    const { svg, names, text, width } = await exportSvg(page);
    assert.deepEqual(
      names.filter((name) => !plainSvg.test(name)),
      [],
    );
    assert.match(text, expected[tab]);
    assert.match(svg, /@font-face[^}]*data:font\/woff2/);
    assert.doesNotMatch(svg, /var\(|light-dark|url\(["']?http|class=/);

    const png = await downloaded(page, 'Download PNG');
    assert.equal(png.readUInt32BE(16), 3 * width);
    const darkShare = await page.evaluate(async (bytes) => {
      const image = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((value) => value < 128).length / data.length;
    }, new Uint8Array(png));
    assert.ok(darkShare > 0.001 && darkShare < 0.2, String(darkShare));
  });
}

test('a picture holds the lines that are scrolled out of sight, and the view is left as it was', async (t) => {
  const page = await open(t, codeFor(Array.from({ length: 70 }, (_, i) => `s!<${i}>`).join('.')));
  await shows(page, 'decomposition', /⟨0⟩/);
  const before = await page.getByTestId('decomposition').boundingBox();
  assert.match((await exportSvg(page)).text, /⟨0⟩.*⟨69⟩/);
  assert.deepEqual(await page.getByTestId('decomposition').boundingBox(), before);
});

const coloursIn = (svg) => new Set(svg.match(/#[0-9a-f]{6}\b/g));

test('a picture can have a transparent ground, and has no fold marks', async (t) => {
  const page = await open(t, '#example=name-passing&tab=graph');
  const mark = await page.locator('.group [aria-expanded] > path').first().getAttribute('d');
  assert.ok(!(await exportSvg(page)).svg.includes(mark));
  const clearShare = async () =>
    page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([bytes]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        return data.filter((value, i) => i % 4 === 3 && value === 0).length / (data.length / 4);
      },
      new Uint8Array(await downloaded(page, 'Download PNG')),
    );
  assert.equal(await clearShare(), 0);
  await page.getByRole('checkbox', { name: 'Transparent ground' }).check();
  assert.ok((await clearShare()) > 0.2);
});

test('a sequence chart that is cut keeps its headings', async (t) => {
  const page = await open(t, '#example=ping-pong&tab=graph&picture=chart&step=400');
  await isAtStep(page, 400);
  const { svg } = await exportSvg(page);
  await page.getByRole('dialog').getByText('too large for one picture').waitFor();
  const headings = await page.locator('.chart .heads').last().textContent();
  const inSight = await page.evaluate((markup) => {
    const holder = document.body.appendChild(document.createElement('div'));
    holder.innerHTML = markup;
    const { top } = holder.firstChild.getBoundingClientRect();
    const near = (text) => Math.abs(text.getBoundingClientRect().top - top - 60) < 60;
    return [...holder.querySelectorAll('text')]
      .filter(near)
      .map((text) => text.textContent)
      .join('');
  }, svg);
  assert.ok(headings.length > 0 && inSight.includes(headings), inSight);
});

test('a browser that scrambles canvases gives the same colours, and says why it has no PNG', async (t) => {
  const address = '#example=name-passing&tab=graph';
  const expectedColours = coloursIn((await exportSvg(await open(t, address))).svg);
  const page = await open(t, address);
  await page.evaluate(() => {
    CanvasRenderingContext2D.prototype.getImageData = (_x, _y, width, height) => ({
      data: crypto.getRandomValues(new Uint8ClampedArray(4 * width * height)),
    });
  });
  assert.deepEqual(coloursIn((await exportSvg(page)).svg), expectedColours);
  assert.ok(expectedColours.has('#a83812'));
  await press(page, 'Download PNG');
  await page.getByRole('dialog').getByText('scrambles canvases').waitFor();
});

test('the visitor’s text stays text on the page and in SVG', async (t) => {
  const markup = '</text><script>alert(1)</script><img/src=x>&amp;]]>';
  for (const tab of ['decomposition', 'run']) {
    const page = await open(t, `${codeFor(`-- ${markup}\nout!<"${markup}\uffff">`)}&tab=${tab}`);
    const { names, text } = await exportSvg(page);
    assert.ok(text.includes(markup), text);
    assert.ok(names.every((name) => plainSvg.test(name)));
    assert.equal(await page.locator('body script:not(#app + script), img[src=x]').count(), 0);
  }
});

test('each choice of LaTeX gives what the matching command gives', async (t) => {
  const engine = await newEngine();
  const page = await open(t, `${codeFor(oneMessage)}&form=duos&step=2`);
  await isAtStep(page, 2);
  await press(page, 'Export');
  const choices = [
    [[], { name: 'run', form: 'duos', trace: true, path: [[0, 2]] }],
    [['Beamer frames'], { name: 'run', form: 'duos', trace: true, path: [[0, 2]], wrap: 'beamer' }],
    [['Fragment', 'Process'], { name: 'decompose', form: 'duos' }],
    [['Source'], { name: 'encode', form: 'source' }],
    [['Derivation'], { name: 'derive', form: 'source' }],
    [['Slices', 'Whole document'], { name: 'types', wrap: 'document' }],
    [['Breakdown'], { name: 'decompose', form: 'duos', trace: true, wrap: 'document' }],
    [['Tree', 'Fragment'], { name: 'export', to: 'tree', form: 'duos' }],
  ];
  const field = page.getByRole('textbox', { name: 'LaTeX' });
  for (const [names, command] of choices) {
    for (const name of names) await page.getByRole('dialog').getByRole('radio', { name }).check();
    const { stdout } = engine.call('command', {
      text: oneMessage,
      format: 'latex',
      noTypes: true,
      ...command,
    });
    assert.match(stdout, /\\begin\{/);
    await eventually(async () => assert.equal(await field.inputValue(), stdout));
  }
  assert.equal(String(await downloaded(page, 'Download .tex')), await field.inputValue());
  await assertAccessible(page);
});

test('Export gives the Go program in each form, and fetches the commands only then', async (t) => {
  const engine = await newEngine();
  const text = 'a?(f). f 3';
  const page = await open(t, codeFor(text));
  await shows(page, 'status', /Well typed/);
  const modules = () =>
    page.evaluate(
      () => performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.wasm')).length,
    );
  assert.equal(await modules(), 1);
  await press(page, 'Export');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: 'Go', exact: true }).check();
  const field = page.getByRole('textbox', { name: 'main.go' });
  for (const [name, form] of [
    ['First-order', 'first-order'],
    ['Duos', 'duos'],
  ]) {
    await dialog.getByRole('radio', { name, exact: true }).check();
    const { stdout } = engine.call('command', { name: 'export', to: 'go', text, form });
    assert.match(stdout, /^package main$/m);
    await eventually(async () => assert.equal(await field.inputValue(), stdout));
  }
  assert.equal(await modules(), 2);
  await dialog.getByText('more than a terminal can give').waitFor();
  assert.equal(String(await downloaded(page, 'Download main.go')), await field.inputValue());
  await assertAccessible(page);
});

test('the offline file exports too', async (t) => {
  const page = await open(t, '');
  await page.goto(`${pathToFileURL('dist/trios-offline.html')}#example=equality-service`);
  await shows(page, 'status', /Well typed/);
  await press(page, 'Export');
  await page.getByRole('radio', { name: 'Go', exact: true }).check();
  await eventually(async () =>
    assert.match(await page.getByRole('textbox', { name: 'main.go' }).inputValue(), /func trio10/),
  );
});

test('a program with an error has no LaTeX, and the dialog gives the error', async (t) => {
  const page = await open(t, codeFor('s!<1'));
  await press(page, 'Export');
  await page.getByRole('dialog').getByRole('alert').getByText(/error/).waitFor();
});
