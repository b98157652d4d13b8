import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { newEngine } from './engine.js';
import { openPage } from './page.js';

const engine = await newEngine();

const analyse = (file, form) => engine.call('analyse', { text: readFileSync(file, 'utf8'), form }).result;

const tokensOf = (view, rule) =>
  engine
    .call('lines', { view, rule, first: 0, count: 5000, width: 200, types: false })
    .lines.flatMap(({ tokens }) => tokens);

/** Without spaces. An index is written `^2`, and a context `_x_,_y`. */
const written = (tokens) =>
  tokens
    .map(({ script, bar, text, sub = '', sup = '', primes = '' }) =>
      [{ above: '^', below: '_' }[script], bar && '~', text, sub, sup, primes].filter(Boolean).join(''),
    )
    .join('')
    .replace(/\s/g, '');

const after = (rule) => written(tokensOf('breakdown', rule));

function holdsAll(text, parts) {
  for (const part of parts) assert.ok(text.includes(part.replaceAll(' ', '')), `${part} in ${text}`);
}

test('the paper’s example of name passing unfolds as in its table', () => {
  analyse('tests/cases/paper/name-passing.ho', 'trios');
  assert.match(after(0), /^𝒟\(\(νu\)/u);
  holdsAll(after(1), ['(ν c1…c19)(~c1!⟨⟩ | ℬ^1_ε((ν u)']);
  holdsAll(after(3), ['(ν u1)(c1?(). ~c2!⟨⟩. ~c11!⟨⟩ | ℬ^2_ε(u1!⟨', '| ℬ^11_ε(~u1?(y).']);
  holdsAll(after(4), ['c2?(). u1!⟨𝒱^3_ε(λz. z?(x). x m1)⟩. ~c5!⟨⟩ | ℬ^5_ε(~m1?(y).']);
  holdsAll(after(6), ['λz1. ~c3!⟨⟩ | c3?(). z1?(x). ~c4!⟨x⟩ | ℬ^4_x(x m1)']);
});

test('the paper’s example of choice unfolds as in its text', () => {
  analyse('tests/cases/paper/math-server.ho', 'trios');
  holdsAll(after(3), ['c1?(). ~c2!⟨⟩. ~c3!⟨⟩ | ℬ^2_ε(u1 ▷', '| ℬ^3_ε(~u1 ◁ add']);
  holdsAll(after(4), [
    'add: u1!⟨λy1. (ν c3 c4)(~c3!⟨⟩ | ℬ^3_ε(y1!⟨',
    'sub: u1!⟨λy1. (ν c3 c4)(~c3!⟨⟩ | ℬ^3_ε(y1!⟨',
  ]);
});

test('a call has the slices that its process starts on, and the context of its form', () => {
  const text = 'name s : ?(Int);?(Int);!<Int>;end\ns?(a). s?(b). s!<a + b>';
  const calls = {
    trios: 'ℬ^3_a_,_b(s3!⟨a + b⟩)',
    monadic: '𝖡^3(s3!⟨a + b⟩)',
    'first-order': 'ℱ^3_a_,_b(s3!⟨a + b⟩)',
  };
  for (const [form, call] of Object.entries(calls)) {
    engine.call('analyse', { text, form });
    holdsAll(after(3), [call]);
  }
  engine.call('analyse', { text: '*a?(). (new r, s)(r!<1> | ~r?(x) | s!<2> | ~s?(y))', form: 'first-order' });
  assert.match(after(3), /ℱ\^3[^(]*\(\(νs\)\(r1/u);
});

/** Bars and brackets come and go as one part becomes several. */
const signs = (tokens) => written(tokens).replace(/[|()]/g, '');

/** Of a longer breakdown, so many rules are tried. `RULES=1000` tries them all. */
const mostRules = Number(process.env.RULES ?? 12);

test('each rule rewrites its call and nothing else, and the last leaves the decomposition, in every form', () => {
  for (const file of filesIn(['web/gallery/examples'], /\.ho$/)) {
    for (const form of forms) {
      const { rules = 0 } = analyse(file, form) ?? {};
      if (rules === 0) continue;
      assert.equal(after(rules), written(tokensOf('decomposition')), `${file} ${form}`);
      for (let rule = 1; rule <= rules; rule += Math.ceil(rules / mostRules)) {
        const place = `${file} ${form} ${rule}`;
        const [before, now] = [tokensOf('breakdown', rule - 1), tokensOf('breakdown', rule)];
        const call = before.filter(({ awaits }) => awaits === rule);
        assert.equal(call.filter(({ kind }) => kind === 'function').length, 1, place);
        const made = now.filter(({ madeBy }) => madeBy === rule);
        assert.equal(
          signs(now.filter((token) => !made.includes(token))),
          signs(before.filter((token) => !call.includes(token))),
          place,
        );
        const { k, piece } = engine.call('ruleCard', { rule });
        if (rule > 1) assert.equal(call.find(({ script }) => script === 'above').text, String(k), place);
        assert.ok(piece === undefined || made.some((token) => token.piece === piece), place);
      }
    }
  }
});

test('the place stays within the rules that there are, and outlasts an edit and a change of form', async () => {
  const page = await openPage({ fragment: '#example=first&rule=0' });
  page.stepRule(-1);
  assert.equal(page.shownRule.value, 0);
  page.goToRule(99);
  // The program, the restriction, and five pieces.
  assert.equal(page.rule.value, 7);
  await page.setForm('duos');
  await page.setText('0');
  assert.deepEqual([page.rule.value, page.shownRule.value], [7, 2]);
  page.stepRule(-1);
  assert.equal(page.rule.value, 1);
});

test('a block is found again at another width, and the arms of a choice are told apart', () => {
  analyse('tests/cases/paper/math-server.ho', 'trios');
  const [narrow, wide] = [40, 70].map((width) => ({ view: 'decomposition', width, types: false }));
  const linesAt = (layout) => engine.call('lines', { ...layout, first: 0, count: 200 }).lines;
  for (const label of ['add', 'sub']) {
    const headerAt = (layout) => linesAt(layout).findIndex(({ tokens }) => tokens[0].text === label);
    const { key } = engine.call('blockOnLine', { ...wide, line: headerAt(wide) });
    assert.equal(engine.call('blockNamed', { ...narrow, key }).line, headerAt(narrow));
  }
  assert.equal(engine.call('blockNamed', { ...wide, key: 'none' }), null);
  assert.equal(engine.call('blockOnLine', { ...wide, line: 1e6 }), null);
});

test('a wide context under many restrictions or abstractions takes memory only once', async () => {
  const many = (make, separator) => Array.from({ length: 2500 }, (_, i) => make(i)).join(separator);
  const xs = many((i) => `x${i}`, ', ');
  const bodies = [
    `${many((i) => `(new s${i} : end)`, '')} b!<${xs}>`,
    `b!<${xs}, ${many(() => '{{0}}', ', ')}>`,
  ];
  for (const body of bodies) {
    const own = await newEngine();
    assert.ok(
      own.call('analyse', { text: `a?(${many((i) => `x${i} : Int`, ', ')}). ${body}`, form: 'first-order' })
        .ok,
    );
    // A renaming for each pair would take 100 MB.
    assert.ok(own.memory.buffer.byteLength < 80e6);
  }
});
