/** What a reader sees of a run holds still, and is called what the terms call it. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { plainText } from '../../web/ui/notation.ts';
import { newEngine } from './engine.js';

const engine = await newEngine();
const tokensOf = (view) =>
  engine
    .call('lines', { view, first: 0, count: 5000, width: 400, types: false })
    .lines.flatMap(({ tokens }) => tokens);
const inOrder = (tokens, key) => [...new Set(tokens.flatMap((token) => token[key] ?? []))];
const step = () => engine.call('advance', { count: 1, unit: 'step', listening: true });

for (const file of filesIn(['web/gallery'], /\.ho$/)) {
  test(`no surviving line changes its order in ${file}`, () => {
    for (const form of forms) {
      if (!engine.call('analyse', { text: readFileSync(file, 'utf8'), form }).ok) return;
      const before = { 'run-source': [], 'run-target': [] };
      for (let taken = 0, at = 0; taken === at && taken < 40; taken++, at = step().target.steps) {
        for (const [view, old] of Object.entries(before)) {
          const tokens = tokensOf(view);
          // A thread that has not moved keeps its number, and one that has keeps that of its line.
          for (const key of ['thread', 'line']) {
            const [was, is] = [inOrder(old, key), inOrder(tokens, key)];
            const surviving = (some, others) => some.filter((one) => others.includes(one));
            assert.deepEqual(surviving(is, was), surviving(was, is), `${form}, ${view}, step ${taken}`);
          }
          before[view] = tokens;
        }
      }
    }
  });
}

test('a woken trio stays on its line, and so do the two parties of the source', () => {
  engine.call('analyse', {
    text: readFileSync('web/gallery/examples/equality-service.ho', 'utf8'),
    form: 'trios',
  });
  const [parties, trios] = ['run-source', 'run-target'].map((view) => inOrder(tokensOf(view), 'line'));
  engine.call('advance', { count: 1, unit: 'step' });
  assert.deepEqual(inOrder(tokensOf('run-target'), 'line'), trios.slice(1));
  engine.call('advance', { count: 1, unit: 'source' });
  assert.deepEqual(inOrder(tokensOf('run-source'), 'line'), parties);
});

test('in a loop the user’s names stay, and no name of an action has more than one prime', () => {
  engine.call('analyse', { text: readFileSync('web/gallery/examples/ping-pong.ho', 'utf8'), form: 'trios' });
  for (let taken = 0; taken < 80; taken++) {
    step();
    const tokens = tokensOf('run-target');
    assert.ok(!tokens.some(({ text, sup }) => text === 'xs' || sup === 'xs'));
    assert.ok(
      !tokens.some(({ kind, primes, next }) => next && primes && (kind === 'name' || primes !== "'")),
    );
  }
});

test('each enabled step names its channel as the term does, primes and all', () => {
  const text = '(new s)(s!<1>. s!<2> | ~s?(x). ~s?(y)) | (new s)(s!<3>. s!<4> | ~s?(x). ~s?(y))';
  engine.call('analyse', { text, form: 'trios' });
  const named = new Set();
  for (let taken = 0; taken < 80; taken++) {
    const state = step();
    for (const side of ['source', 'target']) {
      const tokens = tokensOf(`run-${side}`);
      for (const { channel, threads } of state[side].enabled.filter((one) => one.channel.length > 0)) {
        const subject = tokens.find(({ thread, binder }) => thread === threads[0] && binder !== undefined);
        assert.equal(plainText(channel), plainText([subject]));
        named.add(plainText(channel));
      }
    }
  }
  assert.ok(
    [...named].some((name) => name.includes("'")),
    [...named].join(),
  );
});

test('a step that mimics has the source’s step with it, and parties are named after their definitions', () => {
  const text = `proc Server(s) = s |> { more: s!<1>. Server(s), done: 0 }
    proc Client(s) = s <| more. s?(x). s <| done
    (new s)(Server(s) | Client(~s))`;
  for (const form of forms) {
    engine.call('analyse', { text, form });
    const { length } = engine.call('advance', { count: 1000, unit: 'step' });
    const chart = engine.call('chart', { first: 0, count: length, bookkeeping: false });
    const nameOf = (lane) => plainText(chart.source.find(({ key }) => key === lane).name);
    const said = chart.rows.map(({ step: { source }, source: lanes }) =>
      [source.rule, plainText([...source.channel, ...source.value]), ...lanes.map(nameOf)].join(' '),
    );
    assert.deepEqual(said, [
      'Rec Server(s) Server',
      'Sel ~smore Client Server',
      'Pass s1 Server Client',
      'Rec Server(s) Server',
      'Sel ~sdone Client Server',
    ]);
    assert.equal(chart.source.length, 2);
  }
});
