import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, eventually, readCase, shows } from './harness.js';
import {
  button,
  codeLink,
  holds,
  hoverCode,
  longSession,
  numbers,
  openChecked,
  squeezed,
  textsOf,
} from './playground.js';

const term = (page) => page.getByTestId('decomposition');
const line = (page, start) => term(page).getByRole('treeitem').filter({ hasText: start });
const marked = async (locator) => (await textsOf(locator)).join('');
const marks = (locator, expected) => eventually(async () => assert.equal(await marked(locator), expected));

/** The table of the paper's example "Breaking Down Name-Passing", with its abbreviations written out. */
function papersTable() {
  const V = 'λz1.(~c3!⟨⟩ | c3?().z1?(x).~c4!⟨x⟩ | c4?(x).x m1)';
  const nothing = 'λb1.(~c9!⟨⟩ | c9?())';
  const W1 = 'λz1.(~c16!⟨⟩ | c16?().z1?(x).~c17!⟨x⟩ | c17?(x).x true)';
  const W = `λx1.(~c15!⟨⟩ | c15?().x1!⟨${W1}⟩.~c18!⟨⟩ | c18?())`;
  const Q = `c2?().u1!⟨${V}⟩.~c5!⟨⟩ | c5?().~m1?(y).~c6!⟨y⟩
    | (νs1)(c6?(y).~c7!⟨y⟩.~c8!⟨⟩ | c7?(y).y s1 | c8?().~s1!⟨${nothing}⟩.~c10!⟨⟩ | c10?())`;
  const R = `c11?().~u1?(y).~c12!⟨y⟩
    | (νs1)(c12?(y).~c13!⟨y⟩.~c14!⟨⟩ | c13?(y).y s1 | c14?().~s1!⟨${W}⟩.~c19!⟨⟩ | c19?())`;
  return `(νc1…c19)(~c1!⟨⟩ | (νu1)(c1?().~c2!⟨⟩.~c11!⟨⟩ | ${Q} | ${R}))`;
}

test('a first visit shows an example, decomposed and explained', async (t) => {
  const page = await openChecked(t, '');
  await shows(page, 'caption', /The equality service\. .*trios/);
  await shows(page, 'status', /^\s*Well typed\s+Degree 10\s*$/);
  await shows(page, 'checked', /this decomposition is well typed, with minimal types only/);
  await holds(page.getByTestId('types').locator('.slices').last().locator('li'), [
    's1:?(Int);end',
    's2:?(Int);end',
    's3:!⟨Bool⟩;end',
  ]);
  await holds(line(page, /c4\?/), ['|c4?(a,b).s3!⟨a==b⟩.~c5!⟨⟩']);
});

test('typing the name-passing example gives degree 19 and the paper’s table', async (t) => {
  const page = await openChecked(t, '', { viewport: { width: 1280, height: 1400 } });
  await enter(page, ' ');
  await page.keyboard.type(readCase('paper/name-passing'));
  await shows(page, 'status', /Degree 19/);
  // The paper brackets an abstraction's body, and the printer need not.
  const bare = (text) => squeezed(text).replace(/[()]/g, '');
  await eventually(async () => assert.equal(bare(await term(page).textContent()), bare(papersTable())));
});

test('a trio and its source mark each other', async (t) => {
  const page = await openChecked(t, '#example=equality-service');
  await line(page, /c3\?/).hover();
  await marks(page.locator('.code-pointed'), 's?(b)');
  await hoverCode(page, '4>');
  await marks(term(page).locator('.pointed'), 'c6?().~s1!⟨4⟩.~c7!⟨⟩');
});

test('a propagator is marked by its binding, not by its spelling', async (t) => {
  const page = await openChecked(t, '#example=math-server');
  const spelt = term(page)
    .locator('.t-propagator')
    .filter({ hasText: /^c\u0304?3$/ });
  await eventually(async () => assert.ok((await spelt.count()) >= 6, 'both arms and the client have a c3'));
  await spelt.last().hover();
  await holds(term(page).locator('.bound'), ['~c3', 'c3']);
});

test('an abstraction folds and unfolds', async (t) => {
  const page = await openChecked(t, '#example=name-passing');
  await line(page, /c2\?/).getByTitle('Fold').click();
  await numbers(line(page, /c3\?/), 0);
  await numbers(line(page, /c5\?/), 1);
  await line(page, /c2\?/).getByTitle('Unfold').click();
  await numbers(line(page, /c3\?/), 1);
});

test('choosing a trio opens its rule, with a note on a repair', async (t) => {
  const page = await openChecked(t, '#example=equality-service');
  await line(page, /c4\?/).click();
  await shows(page, 'rule-card', /k = 4\s+Degree\s+2\s+Context\s+a, b\s+Slice\s+s3/);
  await enter(page, readCase('repairs/data-argument'));
  await shows(page, 'status', /Degree 7/);
  await numbers(page.getByTestId('rule-card'), 0);
  await line(page, /c3\?/).getByText('c3').click();
  await shows(page, 'rule-card', /Repair R6/);
});

test('the form switch and the comparison change the decomposition', async (t) => {
  const page = await openChecked(t, '#example=equality-service');
  await page.getByRole('radio', { name: 'Monadic', exact: true }).check();
  await shows(page, 'decomposition', /run/);
  await page.getByRole('tab', { name: 'Compare' }).click();
  const cells = (name) => page.getByRole('row', { name }).getByRole('cell');
  await holds(cells(/^Steps/).first(), ['12']);
  assert.deepEqual((await textsOf(cells(/^Longest/))).slice(0, 2), ['3', '2']);
  assert.deepEqual(await textsOf(cells(/^Widest/)), ['2', '2', '1', '1', '2']);
  await button(page, 'Duos').click();
  assert.ok(await page.getByRole('radio', { name: 'Duos', exact: true }).isChecked());
});

test('the HO encoding packs a name, and is linked to the source', async (t) => {
  const page = await openChecked(t, '#example=delegation&tab=encoding');
  await eventually(async () => assert.match(await marked(page.getByTestId('ho')), /u!⟨λz\.z\?\(v\)\.vm⟩/));
  await page.getByTestId('ho').getByText('λ').first().hover();
  await marks(page.locator('.code-pointed'), 'u!<m>');
});

test('annotations are shown on request', async (t) => {
  const page = await openChecked(t, '#example=one-message');
  assert.doesNotMatch(await term(page).innerText(), /Str/);
  await page.getByRole('checkbox', { name: 'Types' }).check();
  await shows(page, 'decomposition', /Str/);
});

test('only the lines on screen are drawn, down to the last of 20,000', async (t) => {
  const page = await openChecked(t, '');
  await enter(page, longSession(10_000));
  await shows(page, 'status', /Degree 20,003/);
  await shows(page, 'decomposition', /c1…c20003/);
  await term(page).focus();
  await page.keyboard.press('End');
  await shows(page, 'decomposition', /c20003\?/);
  assert.ok((await term(page).getByRole('treeitem').count()) < 100);
});

test('markup in a string stays text in every view', async (t) => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await openChecked(t, codeLink(`(new s)(s!<"${markup}"> | ~s?(x))`, '&tab=decomposition'));
  for (const name of ['Decomposition', 'Run', 'Graph', 'Typing', 'HO encoding']) {
    await page.getByRole('tab', { name }).click();
    await eventually(async () =>
      assert.ok((await page.getByRole('tabpanel', { name }).textContent()).includes(markup), name),
    );
    assert.equal(await page.locator('img[src=x]').count(), 0);
  }
});
