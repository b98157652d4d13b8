/** The main path in Safari's engine. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { hasWebKit } from '../../web/scripts/browsers.ts';
import { serveSite } from './site.js';
import { eventually } from './waiting.js';
import { keys, launchWebKit } from './webkit.js';

const button = (name) => `//button[normalize-space()="${name}" or @aria-label="${name}"]`;

/** Runs in the page. Keeps the next download in place of saving it. */
function catchDownload() {
  HTMLAnchorElement.prototype.click = function () {
    window.downloaded = this.href;
  };
}

/** Runs in the page. How many pixels of the download have the colour of a propagator in either theme. */
async function accentPixels() {
  const image = await createImageBitmap(await (await fetch(window.downloaded)).blob());
  const { width, height } = image;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return data.filter((red, i) => i % 4 === 0 && red > data[i + 2] + 100).length;
}

/** Runs in the page. */
async function gapAfterBracket() {
  const bracket = [...document.querySelectorAll('.node text')].find((text) => text.textContent === '⟨');
  const x = (text) => Number(text.getAttribute('x'));
  await document.fonts.load('1em "Trios Symbols"');
  return x(bracket.nextElementSibling) - x(bracket) - bracket.getComputedTextLength();
}

test('WebKit: load, type, step, share, reopen, export a picture, the offline file', {
  skip: !hasWebKit() && 'no WebKitWebDriver and Xvfb were found',
}, async (t) => {
  const site = await serveSite({ slow: /\/symbols-/ });
  t.after(site.close);
  const page = await launchWebKit();
  t.after(page.close);
  const shows = (testId, pattern) =>
    eventually(async () => assert.match(await page.read(`[data-testid=${testId}]`, 'textContent'), pattern));

  await page.goto(`${site.address}#tab=graph`);
  await shows('status', /Degree 10/);
  await shows('graph', /⟨4⟩/);
  assert.ok(Math.abs(await page.evaluate(gapAfterBracket)) < 1, 'labels are measured in their own font');
  await page.click('.cm-content');
  await page.type('.cm-content', `${keys.control}a${keys.release}${keys.backspace}`);
  await page.type('.cm-content', 's!<1> | ~s?(x)');
  await shows('status', /Degree 5/);

  await page.click('#tab-run');
  for (const step of [/1/, /2/, /3/]) {
    await page.click('[data-testid=step-forward]');
    await shows('step-count', step);
  }
  await page.click(button('Share'));
  const link = await page.read('textarea[aria-label=Link]', 'value');
  assert.ok(link.startsWith(`${site.address}#v1=`));

  for (const address of [link, site.address, pathToFileURL('dist/trios-offline.html') + new URL(link).hash]) {
    await page.goto(address);
    await shows('status', /Degree 5/);
    await shows('step-count', /3/);
  }

  await page.goto(`${site.address}#example=recursive-server&tab=graph`);
  await shows('graph', /quit/);
  await page.evaluate(catchDownload);
  await page.click(button('Export'));
  await page.click(`${button('Download PNG')}[not(@disabled)]`);
  await eventually(async () => assert.ok((await page.evaluate(accentPixels)) > 1000));
});
