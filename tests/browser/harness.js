import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { after } from 'node:test';
import { launchChromium, newVisitor, serveSite } from './site.js';
import { eventually } from './waiting.js';

export { eventually };

export const site = await serveSite();
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

async function watchedVisitor(options) {
  const context = await newVisitor(browser, options);
  const problems = [];
  context.on('weberror', (event) => problems.push(event.error().stack ?? event.error().message));
  context.on('request', (request) => {
    if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) problems.push(`asked for ${request.url()}`);
  });
  return { page: await context.newPage(), problems };
}

/** A new visitor's blank page. The test `t` fails if a page throws, or asks another host for anything. */
export async function newPage(t, options) {
  const { page, problems } = await watchedVisitor(options);
  t.after(async () => {
    await page.context().close();
    assert.deepEqual(problems, []);
  });
  return page;
}

let regular;

/**
 * Follows a link in a page that this file's tests share, which is far quicker than loading one. The test must
 * wait for something that the program before it cannot have shown.
 */
export async function follow(t, fragment) {
  regular ??= watchedVisitor();
  const { page, problems } = await regular;
  t.after(() => assert.deepEqual(problems.splice(0), []));
  await page.goto(site.address + fragment);
  return page;
}

/** Opens the playground at a fragment such as `#example=name-passing`. */
export async function open(t, fragment = '', options = {}) {
  const page = await newPage(t, options);
  await page.goto(site.address + fragment);
  return page;
}

/** Waits until the element with this test id, in a page or frame, has text that matches. */
export const shows = (page, testId, pattern) =>
  eventually(async () => assert.match(await page.getByTestId(testId).first().innerText(), pattern));

/** Replaces the editor's text, as a paste would. */
export async function enter(page, text) {
  await page.getByTestId('editor').locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export const readCase = (name) => readFileSync(new URL(`../cases/${name}.ho`, import.meta.url), 'utf8');

export async function assertAccessible(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
    [],
  );
}
