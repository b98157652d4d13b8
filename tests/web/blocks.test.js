import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainText } from '../../web/ui/notation.ts';
import { newEngine } from './engine.js';

const engine = await newEngine();

function linesOf(text, width) {
  assert.ok(engine.call('analyse', { text, form: 'trios' }).ok);
  return engine.call('lines', { view: 'ho', first: 0, count: 100, width, types: false }).lines;
}

/** A line, with a mark after each prefix of the part that it starts. */
const cut = ({ tokens }) => tokens.map((token) => (token.endsPrefix ? '¦' : plainText([token]))).join('');

/** Each line that folds, as it reads when folded. */
const folded = (lines) =>
  lines
    .filter(({ foldEnd }) => foldEnd !== undefined)
    .map(
      ({ tokens, foldEnd, foldCloses }) =>
        `${plainText(tokens)}⋯${foldCloses ? plainText(lines[foldEnd].tokens) : ''}`,
    );

test('a part is cut after its own prefixes, and not after those of an abstraction that it sends', () => {
  const lines = linesOf('a!<\\x. x!<1>. x!<2>>. b!<"). (">. c!<> | d?(y). e!<y>', 45);
  assert.ok(lines.every(({ startsPart }) => startsPart));
  assert.deepEqual(lines.map(cut), ['  a!⟨λx. x!⟨1⟩. x!⟨2⟩⟩.¦b!⟨"). ("⟩.¦c!⟨⟩', '| d?(y).¦e!⟨y⟩']);
});

test('a trio is told by its propagator, also under a star, and not by a name that looks like one', () => {
  engine.call('analyse', { text: 'rec X. c!<1>. X', form: 'first-order' });
  const layout = { first: 0, count: 100, width: 200, types: false };
  const { lines } = engine.call('lines', { ...layout, view: 'decomposition' });
  const starts = lines.filter(({ startsPart }) => startsPart);
  const waits = ({ tokens }) => /^\*?\w+\?/.test(plainText(tokens.slice(1)));
  assert.deepEqual(
    starts.filter(({ startsTrio }) => startsTrio),
    starts.filter(waits),
  );
  assert.ok(starts.some(({ startsTrio, tokens }) => startsTrio && tokens[1].text === '*'));
  assert.ok(
    linesOf('c1?(x). c2!<1111111111> | c2?(y). c1!<2222222222>', 30).every(({ startsTrio }) => !startsTrio),
  );
});

test('joined, the trios of a body stand in a row where they fit, and those of the top level stay stacked', () => {
  engine.call('analyse', { text: 'a!<\\x. x!<1>. x!<2>>', form: 'trios' });
  const linesAt = (width, joined) =>
    engine.call('lines', { view: 'decomposition', first: 0, count: 100, width, types: false, joined }).lines;
  const trios = (lines) => lines.filter(({ startsTrio }) => startsTrio).length;
  assert.deepEqual([trios(linesAt(200, false)), trios(linesAt(200, true))], [5, 2]);
  assert.deepEqual(linesAt(30, true), linesAt(30, false));
});

test('a fold keeps the line that closes its block in sight', () => {
  const long = (name) => `${name}!<1111111111>. ${name}!<2222222222>`;
  assert.deepEqual(folded(linesOf(`a!<{{ ${long('b')} }}>. a!<{{ 0 }}>`, 24)), ['a!⟨{{⋯}}⟩. a!⟨{{ 0 }}⟩']);
  assert.deepEqual(folded(linesOf(`s |> {l: ${long('b')}} | ${long('c')}`, 24)), [
    '  s ▷ {⋯}',
    'l: b!⟨1111111111⟩.⋯',
    '| c!⟨1111111111⟩.⋯',
  ]);
});

test('a lane is named after its first piece that does not fork', () => {
  engine.call('analyse', { text: 'a!<"| "> | 0', form: 'trios' });
  const count = engine.call('advance', { count: 10, unit: 'step' }).length;
  const { target } = engine.call('chart', { first: 0, count, bookkeeping: true });
  assert.deepEqual(
    target.map(({ name }) => name.map(({ text, sub = '' }) => text + sub).join('')),
    ['c2 a!⟨"| "⟩', 'c4 0'],
  );
});
