/** A conversation outlasts a change of form or an edit, as far as it still fits. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { forms } from '../../web/engine/protocol.ts';
import { plainText } from '../../web/ui/notation.ts';
import { openPage, race } from './page.js';

const folder = new URL('../../web/gallery/examples/', import.meta.url);
const example = (name) => readFileSync(new URL(name, folder), 'utf8');
const calculator = example('calculator.ho');

async function transcript(page) {
  const exchanges = await page.ask('transcript', { count: 1000 });
  return exchanges.map(({ action }) => plainText(action).replace(/\s/g, '')).join(' ');
}

async function played(text, answers) {
  const page = await openPage();
  await page.setText(text);
  await page.runToEnd();
  for (const answer of answers) assert.equal(await page.answer(0, [answer]), undefined);
  return page;
}

const rounds = ['add', '2', '3', 'neg', '7'];
const said = 's▷add s?(2) s?(3) s!⟨5⟩ s▷neg s?(7) s!⟨-7⟩';

test('each form replays the conversation, and waits for the next answer', async () => {
  const page = await played(calculator, rounds);
  for (const form of forms.toReversed()) {
    await page.setForm(form);
    assert.equal(await transcript(page), said, form);
    assert.deepEqual(page.run.value.offers[0].labels, ['add', 'neg', 'quit']);
    assert.equal(await transcript(await page.reload()), said, form);
  }
});

test('a slip that is mended loses nothing, whether it broke the text or only the conversation', async () => {
  const page = await played(calculator, rounds);
  const before = page.snapshot.value;
  for (const slip of [`${calculator}§`, calculator.replaceAll('add', 'ad'), '0']) {
    await page.setText(slip);
    assert.doesNotMatch(JSON.stringify(page.path.value), /neg/, slip);
    await page.setText(calculator);
    assert.deepEqual(page.snapshot.value, before);
  }
});

test('an edit is given the same answers, as far as they fit', async () => {
  const page = await played('s?(a). s?(b). s!<a + b>', ['3', '4']);
  for (const [text, expected] of [
    ['s?(x). s?(y). s!<x * y>', 's?(3) s?(4) s!⟨12⟩'],
    ['s?(a). out!<a + 0>. s?(b). if a < b then s!<a> else s!<b>', 's?(3) out!⟨3⟩ s?(4) s!⟨3⟩'],
    ['s?(a : Int). s?(b : Int)', 's?(3) s?(4)'],
    ['s?(a : Int). s?(b : Bool). s!<a>', 's?(3)'],
    ['t?(a). t?(b). t!<a + b>', ''],
    ['s?(a : Int). rec X. X', 's?(3)'],
  ]) {
    await page.setText(text);
    assert.equal(await transcript(page), expected, text);
  }
});

test('the steps that the visitor chose are chosen again, and a step after an edit starts a new past', async () => {
  const page = await openPage();
  await page.setText(race);
  await page.fire('source', 1);
  await page.runToEnd();
  const outcome = await transcript(page);
  assert.match(outcome, /out!⟨2⟩/);
  await page.setForm('first-order');
  assert.equal(await transcript(page), outcome);
  await page.goTo(0);
  await page.setForm('trios');
  assert.equal(page.position.value, 0);
});

test('any run of an example stays at its step through a comment, and at its source’s state in any form', async () => {
  const page = await openPage();
  const source = async () => {
    const { lines } = await page.ask('lines', {
      view: 'run-source',
      first: 0,
      count: 500,
      types: false,
      width: 200,
    });
    return [
      page.run.value.source.steps,
      await transcript(page),
      lines.map(({ tokens }) => plainText(tokens)),
    ];
  };
  const values = { Int: '2', Bool: 'true', Str: 'x' };
  async function holds(name, [form, other], seed, lengths) {
    await page.load({ ...page.snapshot.value, text: example(name), form, seed, path: [] });
    fc.pre(page.current.value);
    await page.startRun();
    for (const length of lengths) {
      await page.goTo(page.position.value + length);
      const { labels, fields } = page.run.value.offers[0] ?? {};
      if (labels)
        await page.answer(0, labels.length > 0 ? [labels[0]] : fields.map(({ type }) => values[type]));
    }
    const [path, state] = [page.path.value, await source()];
    await page.setText(`-- A comment\n${example(name)}`);
    await page.startRun();
    assert.deepEqual(page.path.value, path);
    await page.setForm(other);
    await page.startRun();
    assert.deepEqual(await source(), state);
  }
  const choices = [
    fc.constantFrom(...readdirSync(folder)),
    fc.shuffledSubarray([...forms], { minLength: 2, maxLength: 2 }),
    fc.nat(99),
    fc.array(fc.nat(30), { minLength: 1, maxLength: 4 }),
  ];
  await fc.assert(fc.asyncProperty(...choices, holds), { numRuns: Number(process.env.RUNS ?? 60), seed: 1 });
});
