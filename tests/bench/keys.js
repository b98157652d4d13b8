/** Timing key presses in a page. */

/**
 * Runs in the page. Times the next key press until the element shows `text`, or without one until its text changes,
 * and the frame with it is painted. `work` leaves out the idle wait for the display's next frame, which `wall` includes.
 */
function timeNextKey([selector, text]) {
  window.timing = new Promise((resolve) => {
    let pressed;
    addEventListener('keydown', (event) => (pressed = event.timeStamp), { capture: true, once: true });
    const element = document.querySelector(selector);
    const before = element.textContent;
    const observer = new MutationObserver(() => {
      if (text ? !element.textContent.includes(text) : element.textContent === before) return;
      observer.disconnect();
      const shown = performance.now();
      requestAnimationFrame(() => {
        const idle = performance.now() - shown;
        // A message that is posted in a frame's callback arrives once that frame has been painted.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () =>
          resolve({ wall: performance.now() - pressed, work: performance.now() - pressed - idle });
        port2.postMessage(null);
      });
    });
    observer.observe(element, { subtree: true, childList: true, characterData: true });
  });
}

/** The program with a line to type in, before its process. */
export function withKeyLine(program) {
  const start = program.search(/^(?!$|--|\s|(type|name|val|proc) )/m);
  return `${program.slice(0, start)}pad!<>. key!<1> |\n${program.slice(start)}`;
}

const left = (count) => Array(count).fill('ArrowLeft');

/** Two changes of that line, each of which takes the other back. */
export const edits = {
  digit: {
    moves: left(3),
    presses: [
      { key: '7', inEditor: '<17> |', inTerm: '⟨17⟩' },
      { key: 'Backspace', inEditor: '<1> |', inTerm: '⟨1⟩' },
    ],
  },
  // For a view that shows sizes only.
  shape: { moves: left(10), presses: ['|', '.'].map((key) => ({ key, before: 'Shift+ArrowLeft' })) },
};

/** Makes the edit again and again, and times each key until it shows in the element with this test id. */
export async function keyPresses(page, watched, count, { moves, presses } = edits.digit) {
  await page.locator('.cm-line', { hasText: 'key!' }).click();
  for (const key of ['End', ...moves]) await page.keyboard.press(key);
  const timings = [];
  for (let press = 0; press < count; press++) {
    const { key, before, inEditor, inTerm } = presses[press % 2];
    if (before) await page.keyboard.press(before);
    // The pause varies, so that the presses fall all over the frame.
    await page.waitForTimeout(40 + ((7 * press) % 17));
    await page.evaluate(timeNextKey, [`[data-testid=${watched}]`, watched === 'editor' ? inEditor : inTerm]);
    await page.keyboard.press(key);
    timings.push(await page.evaluate(() => window.timing));
  }
  return timings;
}
