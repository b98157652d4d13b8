import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertAccessible, enter, eventually, newPage, open, shows, site } from './harness.js';
import { codeFor, holds, host, isAtStep, oneMessage, otherTab, press, sharedLink } from './sharing.js';

const script = `<script src="${site.address}trios-embed.js"></script>`;
const inline = (text, attributes = '') =>
  `<trios-playground ${attributes}><script type="text/plain">\n    ${text}\n  </script></trios-playground>`;
const frameOf = (page, index = 0) => page.locator('iframe').nth(index).contentFrame();

test('&embed shows the chosen panes, size and theme, and can be read-only', async (t) => {
  const page = await open(t, `${codeFor(oneMessage)}&embed&panes=editor,status&readonly&font=24&theme=dark`);
  await shows(page, 'status', /Degree 5/);
  for (const absent of [
    page.getByRole('tab'),
    page.getByTestId('types'),
    page.getByRole('button', { name: 'Share' }),
  ]) {
    assert.equal(await absent.count(), 0);
  }
  const look = await page
    .locator('html')
    .evaluate((root) => [getComputedStyle(root).fontSize, root.dataset.theme]);
  assert.deepEqual(look, ['24px', 'dark']);
  await enter(page, 'junk');
  await holds(page, oneMessage);
  await assertAccessible(page);
});

test('an embed has no switch for the sides, and shows those that its link names', async (t) => {
  const page = await open(t, `${codeFor(oneMessage)}&embed&tab=run&sides=source`);
  await page.getByTestId('run-source').waitFor();
  assert.equal(await page.getByTestId('run-target').count(), 0);
  assert.equal(await page.getByRole('radio', { name: 'Both' }).count(), 0);
});

test('an embed’s link carries its present state, and it neither reads nor writes drafts', async (t) => {
  const own = await open(t);
  await enter(own, 'secret!<1>');
  await own.reload();
  const page = await otherTab(own, '#embed&tab=run');
  await shows(page, 'status', /Degree 10/);
  await enter(page, oneMessage);
  await shows(page, 'status', /Degree 5/);
  await page.getByTestId('step-forward').click();
  await isAtStep(page, 1);
  const opening = page.waitForEvent('popup');
  await page.getByRole('link', { name: 'Open in the playground' }).click();
  const full = await opening;
  await holds(full, oneMessage);
  await isAtStep(full, 1);
  await full.getByRole('button', { name: 'Share' }).waitFor();
  await page.reload();
  assert.equal(await page.evaluate(() => localStorage.length), 1);
});

test('both kinds of embed code from Share work when pasted, whatever the program says', async (t) => {
  const text = `-- "></iframe></script><img src=x onerror=alert(1)>\n${oneMessage}`;
  const page = await open(t, `${codeFor(text)}&step=2`);
  await isAtStep(page, 2);
  await press(page, 'Share');
  await page.getByRole('radio', { name: 'The playground' }).check();
  for (const kind of [/iframe/, /element/]) {
    await page.getByRole('radio', { name: kind }).check();
    const pasted = await host(t, await page.getByRole('textbox', { name: 'Embed code' }).inputValue());
    await holds(frameOf(pasted), text);
    await isAtStep(frameOf(pasted), 2);
    assert.equal(await pasted.locator('img').count(), 0);
  }
});

test('the element takes its program inline, from src or from the gallery, and says when it cannot', async (t) => {
  site.files.set('/a.ho', { type: 'text/plain', body: 'out!<"é">' });
  const page = await host(
    t,
    `${script}<style>trios-playground { height: 200px }</style>
    ${inline(`${oneMessage}\n      | 0`)}
    <trios-playground src="a.ho"></trios-playground>
    <trios-playground example="name-passing" tab="run" step="3" panes="view status"></trios-playground>
    <trios-playground src="absent.ho"></trios-playground>
    <div><trios-playground>out!<x></trios-playground></div>`,
    { viewport: { width: 1280, height: 1100 } },
  );
  await page.getByText(/“absent.ho” could not be loaded \(status 404\)/).waitFor();
  await page.getByText(/was read as an HTML tag/).waitFor();
  await eventually(() => assert.equal(page.frames().length, 4));
  await holds(frameOf(page, 0), `${oneMessage}\n  | 0`);
  await holds(frameOf(page, 1), 'out!<"é">');
  await shows(frameOf(page, 2), 'status', /Degree 19/);
});

test('ten on a page start only as they come into view, and take neither focus nor scrolling', async (t) => {
  const ten = Array.from(
    { length: 10 },
    (_, i) => `${inline(`out!<${i}00>`)}<div style="height: 400px"></div>`,
  );
  const page = await host(t, `${script}<input autofocus>${ten.join('')}`);
  await shows(frameOf(page), 'decomposition', /⟨0+⟩/);
  assert.equal(await page.locator('iframe').count(), 1);
  for (let i = 1; i < 10; i++) {
    await page.locator('trios-playground').nth(i).scrollIntoViewIfNeeded();
    const top = await page.evaluate(() => scrollY);
    await shows(frameOf(page, i), 'decomposition', new RegExp(`${i}00`));
    assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.localName]), [top, 'input']);
  }
});

test('the element reports and seeks, and keeps its state when it is moved', async (t) => {
  const page = await host(t, `${script}${inline(oneMessage, 'tab="run"')}<div></div>`);
  const element = page.locator('trios-playground');
  await element.evaluate((playground) => playground.seek(4));
  await isAtStep(frameOf(page), 4);
  await eventually(async () => {
    const { link: _, ...state } = await element.evaluate((playground) => playground.state);
    assert.deepEqual(state, { tab: 'run', step: 4, length: 6, sourceSteps: [4] });
  });
  await element.evaluate((playground) => document.querySelector('div').append(playground));
  await isAtStep(frameOf(page), 4);
});

test('messages from the wrong window or of the wrong shape are ignored on both sides', async (t) => {
  const page = await host(
    t,
    `${script}${inline(oneMessage, 'tab="run"')}<iframe srcdoc="Another frame"></iframe>`,
  );
  const embed = page.locator('trios-playground iframe').contentFrame();
  const element = page.locator('trios-playground');
  await eventually(async () => assert.ok(await element.evaluate((playground) => playground.state)));
  await element.evaluate((playground) => {
    window.embed = playground.shadowRoot.querySelector('iframe').contentWindow;
    window.steps = new Set();
    playground.addEventListener('trios-state', ({ detail }) => window.steps.add(detail.step));
    for (const data of [null, 'seek', { type: 'seek', step: 2 }, { trios: 1, type: 'seek', step: '3' }]) {
      window.embed.postMessage(data, '*');
    }
  });
  await page
    .frames()
    .find((frame) => frame.url() === 'about:srcdoc')
    .evaluate(() => {
      parent.embed.postMessage({ trios: 1, type: 'seek', step: 5 }, '*');
      parent.postMessage(
        { trios: 1, type: 'state', tab: 'run', step: 6, length: 6, sourceSteps: [], link: '' },
        '*',
      );
    });
  await embed.getByTestId('step-forward').click();
  await eventually(async () =>
    assert.deepEqual(await page.evaluate(() => [...window.steps].filter(Boolean)), [1]),
  );
});

test('it works in a sandboxed frame, from a server that sends no CORS headers', async (t) => {
  const src = `${site.address}${codeFor(oneMessage)}&embed&tab=run`;
  const page = await host(
    t,
    `<iframe sandbox="allow-scripts" width="1100" height="600" src="${src}"></iframe>`,
  );
  await frameOf(page).getByTestId('step-forward').click();
  await isAtStep(frameOf(page), 1);
  await frameOf(page).locator('.cm-content').fill('out!<42>');
  await shows(frameOf(page), 'status', /Degree 2/);
});

test('it works when the server gives .wasm the wrong type', async (t) => {
  const [name] = readdirSync('dist/assets').filter((file) => file.endsWith('.wasm'));
  const path = new URL(`assets/${name}`, site.address).pathname;
  site.files.set(path, { type: 'text/plain', body: readFileSync(`dist/assets/${name}`) });
  t.after(() => site.files.delete(path));
  await shows(await open(t, '#example=name-passing'), 'status', /Degree 19/);
});

test('the single file works from disk with no network: links, every tab, Share, Export and &embed', async (t) => {
  const file = pathToFileURL('dist/trios-offline.html').href;
  const page = await newPage(t, { offline: true });
  const requests = new Set();
  page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.add(request.url()));
  await page.goto(`${file}#example=name-passing&step=5`);
  await isAtStep(page, 5);
  const link = await sharedLink(page);
  for (const tab of await page.getByRole('tab').all()) await tab.click();
  await press(page, 'Export');
  await page.getByRole('img', { name: 'The current view' }).waitFor();
  await page.goto('about:blank');
  await page.goto(`${link}&embed`);
  await isAtStep(page, 5);
  await page.getByRole('link', { name: 'Open in the playground' }).waitFor();
  assert.deepEqual([...requests], [file]);
});
