/** What the tests of the page's views share. */
import assert from 'node:assert/strict';
import { eventually, follow, open, shows } from './harness.js';

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });

export const codeLink = (text, options = '') => `#code=${encodeURIComponent(text)}${options}`;

/** Opens a program that is well typed, and waits for its result. A first visit, or one with options, has a new page. */
export async function openChecked(t, fragment, options) {
  const page = await (fragment && !options ? follow(t, fragment) : open(t, fragment, options));
  await shows(page, 'status', /Well typed/);
  return page;
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Text without spaces, with `~` before a barred letter: `c̄₂!⟨x⟩` is `~c2!⟨x⟩`. */
export const squeezed = (text) => text.replace(/(\p{L}+)\u0304/gu, '~$1').replace(/\s/g, '');

export const textsOf = async (locator) => (await locator.allTextContents()).map(squeezed);

export const holds = (locator, expected) =>
  eventually(async () => assert.deepEqual(await textsOf(locator), expected));

export const numbers = (locator, expected) =>
  eventually(async () => assert.equal(await locator.count(), expected));

export const editorText = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');

export const editorShows = (page, pattern) =>
  eventually(async () => assert.match(await editorText(page), pattern));

export const atStep = (page, step) => shows(page, 'step-count', new RegExp(`^${step}$`));

/** Moves the mouse over the first character of the first occurrence of `text` in the editor. */
export async function hoverCode(page, text) {
  const point = await page.locator('.cm-content').evaluate((content, wanted) => {
    const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
    let skip = content.textContent.indexOf(wanted);
    while (walker.nextNode() && skip >= walker.currentNode.length) skip -= walker.currentNode.length;
    const range = new Range();
    range.setStart(walker.currentNode, skip);
    range.setEnd(walker.currentNode, skip + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 3, y + height / 2];
  }, text);
  await page.mouse.move(...point, { steps: 2 });
}

/** One session of `length` messages, so of twice as many prefixes. */
export const longSession = (length) =>
  `(new s)(\n${'s!<1>.\n'.repeat(length)}0 |\n${'~s?(x).\n'.repeat(length)}0)`;
