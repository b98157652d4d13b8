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

/** What a test may do to a page that would outlast the test. */
const lasting = (page) => [
  [page, ['addInitScript', 'emulateMedia', 'exposeFunction', 'route', 'setViewportSize']],
  [page.context(), ['addInitScript', 'grantPermissions', 'newCDPSession', 'newPage', 'route', 'setOffline']],
  [page.clock, ['install', 'setFixedTime']],
];

async function sharedVisitor() {
  const visitor = { ...(await watchedVisitor()), spoilt: false };
  for (const [owner, names] of lasting(visitor.page)) {
    for (const name of names) {
      const original = owner[name].bind(owner);
      owner[name] = (...args) => {
        visitor.spoilt = true;
        return original(...args);
      };
    }
  }
  return visitor;
}

/** Leaves no program on screen, so that the next test cannot take this one's result for its own. */
async function clear(page) {
  await page.mouse.move(0, 0);
  await page.goto(`${site.address}#code=`);
  await shows(page, 'status', /Nothing to check/);
  await page.evaluate(() => {
    localStorage.clear();
    document.querySelector('.cm-content').focus();
  });
}

const idle = [];

/** Follows a link in a page that an earlier test has finished with, in a tenth of the time that a new page takes. */
export async function follow(t, fragment) {
  const visitor = idle.pop() ?? (await sharedVisitor());
  const { page, problems } = visitor;
  t.after(async () => {
    if (
      !t.passed ||
      visitor.spoilt ||
      (await page.locator('dialog[open], [role=menu]:visible').count()) > 0
    ) {
      await page.context().close();
    } else {
      await clear(page);
      idle.push(visitor);
    }
    assert.deepEqual(problems.splice(0), []);
  });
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
