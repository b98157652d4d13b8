/** What the tests of reveal.js decks have in common. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { eventually, newPage, site } from './harness.js';

/** A deck with reveal.js's own defaults, but for `settings`. Its last slide is `#end`. */
export const deck = (
  slides,
  settings = '',
) => `<link rel="stylesheet" href="${site.address}slides/reveal.css">
  <div class="reveal"><div class="slides">${slides}<section id="end">End</section></div></div>
  <script src="${site.address}slides/reveal.js"></script><script src="${site.address}slides/notes.js"></script>
  <script src="${site.address}trios-reveal.js"></script>
  <script>Reveal.initialize({ plugins: [RevealNotes, RevealTrios], ${settings} })</script>`;

/** Returns its address. */
export function serveDeck(body, path = '/deck.html') {
  const head = '<!doctype html><meta charset="utf-8"><title>Deck</title><link rel="icon" href="data:,">';
  site.files.set(path, { type: 'text/html', body: head + body });
  return site.origin + path;
}

export const embedOn = (page, slide) => page.locator(`#${slide} iframe`).contentFrame();

export const isOn = (page, slide) =>
  eventually(async () => assert.equal(await page.evaluate(() => Reveal.getCurrentSlide().id), slide));

export async function ready(page, slide) {
  await page.waitForFunction((id) => document.querySelector(`#${id} trios-playground`)?.state, slide);
  return embedOn(page, slide);
}

export const stepOf = (page, slide) =>
  page.evaluate((id) => document.querySelector(`#${id} trios-playground`)?.state?.step, slide);

export const reaches = (page, slide, step) =>
  eventually(async () => assert.equal(await stepOf(page, slide), step));

export async function click(page, times, key = 'PageDown') {
  for (let done = 0; done < times; done++) await page.keyboard.press(key);
}

/** Presses S, and returns the frame that holds the speaker's copy of the present slide. */
export async function openSpeakerView(page) {
  const opening = page.waitForEvent('popup');
  await page.keyboard.press('s');
  const speaker = await opening;
  return (await speaker.waitForSelector('#current-slide iframe')).contentFrame();
}

/** The text on each page of a deck's PDF, without spaces. */
export async function printedPages(t, address) {
  const page = await newPage(t);
  await page.goto(`${address}?print-pdf`);
  await page.locator('.pdf-page').first().waitFor({ timeout: 180_000 });
  const input = await page.pdf({ preferCSSPageSize: true, printBackground: true });
  const text = execFileSync('pdftotext', ['-', '-'], { input, encoding: 'utf8' });
  return text.replace(/[ \n]/g, '').split('\f').filter(Boolean);
}
