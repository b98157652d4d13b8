/** The slices under the editor are those of the term on show. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { plainText } from '../../web/ui/notation.ts';
import { newEngine } from './engine.js';

const engine = await newEngine();
const sends = ({ type }) => /^(μ\w+\. )?[!⊕+]/.test(plainText(type));

/** The outside says something that fits, and takes the labels in turn. */
function goOn({ target, offers: [offer] }, turn) {
  if (target.enabled.length > 0) return engine.call('advance', { count: 1, unit: 'step' });
  if (!offer) return undefined;
  const { labels, fields } = offer;
  const values =
    labels.length > 0
      ? [labels[turn % labels.length]]
      : fields.map(({ type }) => (type === 'Bool' ? 'true' : '1'));
  return engine.call('answer', { offer: 0, values }).state;
}

/** Each action of the decomposition that is ready on a session's next slice, with that slice. */
function* actionsOnSlices({ sessions }) {
  const { lines } = engine.call('lines', {
    view: 'run-target',
    first: 0,
    count: 5000,
    width: 400,
    types: false,
  });
  const tokens = lines.flatMap((line) => line.tokens).filter(({ next }) => next);
  const slices = sessions.flatMap((session) => session.slices).filter(({ state }) => state === 'next');
  for (const [i, { kind, text, sub, primes, bar, session }] of tokens.entries()) {
    const sign = tokens[i + 1]?.text.trim() ?? '';
    const alike = slices.filter(
      ({ name: [name] }) => name.text === text && name.sub === sub && name.session === session,
    );
    if (kind === 'name' && !primes && /^[!?◁▷]$/.test(sign) && alike.length === 1)
      yield { slice: alike[0], sameEnd: alike[0].name[0].bar === bar, outputs: /[!◁]/.test(sign) };
  }
}

test('a slice has the type of the name that is shown, also after a choice by either end or by the outside', () => {
  const texts = [
    ...filesIn(['web/gallery', 'tests/courses/open'], /\.ho$/).map((file) => readFileSync(file, 'utf8')),
    ...['s', '~s'].flatMap((s) => [
      `${s} <| l. ${s}!<1>. ${s}?(x : Int)`,
      `${s} |> { l: ${s}!<1>. ${s}?(x : Int) }`,
    ]),
  ];
  let checked = 0;
  for (const [i, text] of texts.entries()) {
    for (const form of text.length < 50 ? forms : ['first-order', forms[i % 4]]) {
      if (!engine.call('analyse', { text, form }).ok) break;
      let state = engine.call('replay', { path: [] });
      for (let turn = 0; state && turn < 30; state = goOn(state, turn++)) {
        for (const { slice, sameEnd, outputs } of actionsOnSlices(state)) {
          assert.equal(
            sends(slice) === sameEnd,
            outputs,
            `${form}, step ${turn}, ${plainText(slice.name)}: ${text}`,
          );
          checked++;
        }
      }
    }
  }
  assert.ok(checked > 500, String(checked));
});

test('a message that overflows spends no slice', () => {
  for (const text of ['(new s)( s!<9223372036854775807 + 1> | ~s?(x) )', 'name s : !<Int>;end\ns!<1 / 0>']) {
    engine.call('analyse', { text, form: 'trios' });
    const { error, sessions } = engine.call('advance', { count: 50, unit: 'step', listening: true });
    assert.match(error.code, /overflow|division-by-zero/);
    assert.deepEqual(
      sessions.flatMap(({ slices }) => slices.map(({ state }) => state)),
      ['next'],
    );
  }
});
