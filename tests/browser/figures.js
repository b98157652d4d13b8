/** What the tests of figures have in common. */
import assert from 'node:assert/strict';
import { eventually } from './harness.js';

/** Waits until a figure, in a page or a frame, has been fitted and each of its parts has something in it. */
export async function drawn(frame) {
  await frame.locator('.figure-body').waitFor();
  await eventually(async () => assert.equal(await frame.locator('.part:empty, [aria-busy=true]').count(), 0));
  return frame.getByTestId('figure');
}

export const typeSize = (figure) =>
  figure.evaluate(() => Number.parseFloat(getComputedStyle(document.documentElement).fontSize));

/** The texts that reach out of their part or out of the frame. */
export const overflowing = (figure) =>
  figure.evaluate((root) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    const found = [];
    while (walker.nextNode()) {
      const { parentElement: parent, data } = walker.currentNode;
      if (!data.trim() || parent.closest('title, .macron, .cm-editor')) continue;
      range.selectNodeContents(walker.currentNode);
      const box = range.getBoundingClientRect();
      const inside = (around) => {
        const { left, right, top, bottom } = around.getBoundingClientRect();
        return (
          box.left > left - 1.5 && box.right < right + 1.5 && box.top > top - 1.5 && box.bottom < bottom + 1.5
        );
      };
      if (box.width > 0 && !(inside(root) && inside(parent.closest('.part') ?? root))) found.push(data);
    }
    return found;
  });

export const isWhole = (figure, message) =>
  eventually(async () => assert.deepEqual(await overflowing(figure), [], message));
