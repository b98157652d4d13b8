/** Whatever a visitor chooses is in the link. A control that this file does not know fails it. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { linkDefaults } from '../../web/links/stored.ts';
import { unpack } from '../../web/links/v1.ts';
import { fields, sameValue } from '../../web/state/snapshot.ts';
import { eventually, newPage, shows, site } from './harness.js';
import { codeFor, sharedLink } from './sharing.js';

/** Runs in the page. Every control outside dialogs, with the name that it has in this file. */
function findControls() {
  const selector = `a, button, input, select, textarea, summary, [role=button], [contenteditable=true],
    .splitter, .line, .fold, .badge`;
  const kinds = {
    '.cm-content': 'Program',
    '.badge': 'an index',
    '.fold': 'a fold',
    '.line:has(.enabled)': 'an enabled action',
    '.line:has(.pending)': 'a call',
    '.line': 'a line',
    '.node': 'a node',
    '.group *': 'a group',
    '.enabled-steps *': 'an enabled step',
    '.prompt .field': 'a value',
    '.prompt .t-label': 'a label',
    '.prompt *': 'an answer',
    '.inference .more': 'more premises',
    '.inference *': 'a typing rule',
    '.compare *': 'a form to compare',
    '.palette *': 'a symbol',
    '.examples [role=menuitem]': 'an example',
    '[aria-label^=Theme]': 'Theme',
    '[role=tab]': 'a tab',
  };
  const nameOf = (control) =>
    Object.entries(kinds).find(([kind]) => control.matches(kind))?.[1] ??
    (control.closest('[role=radiogroup]') ?? control).ariaLabel ??
    (control.closest('label') ?? control).textContent.trim();
  const controls = [...document.querySelectorAll(selector)].filter((control) => !control.closest('dialog'));
  return controls.map((control) => (control.dataset.control = nameOf(control)));
}

/** Runs in the page. All that can be read of it, and the state of every control. */
function readScreen() {
  const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
  const attributes = ['aria-pressed', 'aria-expanded', 'aria-selected', 'aria-valuenow'];
  return {
    theme: document.documentElement.dataset.theme,
    // Text that is scrolled out of sight need not be in the page, so the window is tall.
    text: all('.source:not([hidden]) .cm-content, .details, .view', ({ textContent }) => textContent),
    inputs: all('input:not(.prompt *)', (input) =>
      /radio|checkbox/.test(input.type) ? input.checked : input.value,
    ),
    states: attributes.map((name) => all(`[${name}]:not(.menu *)`, (element) => element.getAttribute(name))),
    chosen: all('.chosen', ({ textContent }) => textContent),
  };
}

const click = (control) => control.first().click();
const last = (control) => control.last().click();
const second = (control) => control.nth(1).click();
const fill = (value) => async (control) => {
  await control.fill(value);
  await control.blur();
};
const press = (key) => (control) => control.press(key);

const manyNames = Array.from({ length: 35 }, (_, i) => `a${i}!<>`).join(' | ');

/** Each tour starts from a link, and changes one control after another. Without a way to change it, it is clicked. */
const tours = {
  '#example=recursive-server&form=trios': [
    ['Theme'],
    ['Indices'],
    ['Indices'],
    ['an index', second],
    ['Close the rule card'],
    ['Show that form'],
    ['Width of the editor', press('ArrowLeft')],
    ['Hide the editor'],
    ['Show the editor'],
    ['Types'],
    ['Types'],
    ['a line', (control) => control.filter({ hasText: 'c2?(' }).click()],
    ['a fold', last],
    ['Rule by rule'],
    ['Apply the next rule'],
    ['a call', last],
    ['Take the rule back'],
    ['Apply all rules'],
    ['Rules applied', fill('6')],
    ['Before the first rule'],
    ['Form of the decomposition', second],
    ['a tab', last],
    ['a form to compare', last],
  ],
  '#example=recursive-server&tab=run': [
    ['Step forward'],
    ['Next source step'],
    ['Step back'],
    ['an enabled step', last],
    ['an enabled action', (control) => control.last().locator('.enabled').first().click()],
    ['a fold', last],
    ['Timeline', fill('8')],
    ['Skip bookkeeping'],
    ['Random'],
    ['Seed', fill('7')],
    ['Sides shown', last],
    ['Take outputs'],
    ['Verify'],
    ['Close the verification'],
    ['Run to the end'],
    ['an answer'],
    ['Reset'],
  ],
  '#example=recursive-server&tab=graph&step=9': [
    ['a node', second],
    ['a group', last],
    ['Unfold all'],
    ['Picture', last],
    ['Sides shown'],
  ],
  '#example=recursive-server&tab=typing': [
    ['more premises'],
    ['a typing rule'],
    ['Derivation of', last],
    ['Write out Γ'],
  ],
  '#example=calculator&step=2': [['a label', last], ['Step back']],
  '#example=equality-open&step=1': [
    ['a value', (control) => control.fill('4').then(() => control.press('Enter'))],
  ],
  [`${codeFor(manyNames)}&tab=compare`]: [
    ['Show more names'],
    ['Program', (control) => control.fill('a!<1>')],
    ['an example', second, 'Examples'],
    ['Next example'],
    ['Previous example'],
    ['New', click, 'File'],
  ],
};

/** Controls that hold no choice of their own. */
const others = {
  'open a menu, a dialog or the palette': [
    'Examples',
    'File',
    'Tools',
    'Symbols',
    'Share',
    'Export',
    'Help',
    'Earlier drafts…',
  ],
  'change the text, as typing does': [
    'a symbol',
    'Open…',
    'Write inferred types',
    'Add a partner',
    'Convert to the paper’s notation',
    'Convert to ASCII',
    'Restore the example',
  ],
  'save a file': ['Save'],
  'take steps in time, or stop that': ['Play', 'Pause', 'Stop'],
  'steer a search, which a link starts anew': ['Cancel'],
  'move a picture in its frame, as scrolling does': ['Zoom in', 'Zoom out', 'Fit the whole graph'],
};

const known = new Set([
  ...Object.values(tours).flatMap((tour) => tour.map(([name]) => name)),
  ...Object.values(others).flat(),
]);

async function checkControls(page) {
  const unknown = (await page.evaluate(findControls)).filter((name) => !known.has(name));
  assert.deepEqual(unknown, [], 'Keep its choice in the snapshot, and add it to a tour.');
}

test('each control changes the page, and the link then opens the same page', async (t) => {
  const options = { viewport: { width: 1500, height: 1500 }, reducedMotion: 'reduce' };
  // The reader's page is never touched, so all that it shows comes from the link.
  const [page, reader] = [await newPage(t, options), await newPage(t, options)];
  const changed = new Set();

  async function change(name, how = click, menu) {
    const before = await page.evaluate(readScreen);
    if (menu) await page.getByRole('button', { name: menu, exact: true }).click();
    await eventually(async () => assert.ok((await page.evaluate(findControls)).includes(name), `no ${name}`));
    await checkControls(page);
    await how(page.locator(`[data-control="${name}"]`));
    await eventually(async () => assert.notDeepEqual(await page.evaluate(readScreen), before));
    await page.getByRole('button', { name: 'Stop', exact: true }).waitFor({ state: 'detached' });

    const link = await sharedLink(page);
    await reader.goto(link);
    await eventually(async () =>
      assert.deepEqual(await reader.evaluate(readScreen), await page.evaluate(readScreen)),
    );
    await checkControls(page);
    const shared = unpack(link.split('#v1=')[1]);
    for (const field of fields) if (!sameValue(shared[field], linkDefaults[field])) changed.add(field);
  }

  for (const [fragment, tour] of Object.entries(tours)) {
    await Promise.all([page, reader].map((each) => each.goto(site.address + fragment)));
    await shows(page, 'status', /Well typed/);
    await eventually(async () =>
      assert.deepEqual(await reader.evaluate(readScreen), await page.evaluate(readScreen)),
    );
    for (const [name, ...way] of tour)
      await t.test(`${name}, from ${fragment.slice(0, 44)}`, () => change(name, ...way));
  }
  for (const menu of ['Tools', 'Symbols']) {
    await page.getByRole('button', { name: menu, exact: true }).click();
    await checkControls(page);
  }
  assert.deepEqual(
    fields.filter((field) => !changed.has(field)),
    [],
    'These fields have no control in a tour.',
  );
});

test('Back leaves an example for what was on screen, and Forward returns', async (t) => {
  const page = await newPage(t);
  await page.goto(site.address);
  await page.getByRole('checkbox', { name: 'Rule by rule' }).click();
  await page.getByRole('button', { name: 'Apply the next rule' }).click();
  await page.getByRole('button', { name: 'Next example' }).click();
  await shows(page, 'status', /Degree 5/);
  assert.equal(page.url(), `${site.address}#example=one-message`);
  await page.goBack();
  await shows(page, 'rule-count', /Rule 1 of 12/);
  await page.goForward();
  await shows(page, 'rule-count', /Rule 0 of 7/);
});
