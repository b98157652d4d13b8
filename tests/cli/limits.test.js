import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json, trios } from './trios.js';

const times = (count, make, separator = '') =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);

const works = {
  'a chain of 100,000 prefixes': `(new s)(${'s!<1>.'.repeat(50_000)}0 | ${'~s?(x).'.repeat(50_000)}0)`,
  '100,000 parallel parts': times(50_000, () => '(new s)(s!<1> | ~s?(x))', '|'),
  'a choice of 20,000': `(new s)(s |> {${times(20_000, (i) => `l${i}: s!<${i}>`, ',')}} | ~s <| l7. ~s?(x))`,
  'a sum of 100,000': `(new s)(s!<1> | ~s?(x). if ${times(100_000, () => 'x', '+')} == 0 then 0 else 0)`,
  '200 nested abstractions': `${'run {{'.repeat(200)}0${'}}'.repeat(200)}`,
  '200 received names': `(new a : <<Int>>) ${times(200, (i) => `a?(x${i}). x${i}!<1>.`)}0`,
  'types that double at each line': `type T0 = !<Int>
    ${times(200, (i) => `type T${i + 1} = !<(T${i}, T${i}) -> proc>;!<T${i} -> proc>\n`)}
    (new a : <T200 -> proc>) a?(f)`,
  '4 MB of source': `${`-- ${'x'.repeat(97)}\n`.repeat(42_000)}0`,
};

for (const [name, text] of Object.entries(works)) {
  test(`${name} runs to its end`, () => {
    for (const form of ['trios', 'monadic-duos', 'first-order']) {
      assert.equal(json(['run', '-', '--form', form, '--steps', '9999999'], text).status, 'finished');
    }
  });
}

for (const [name, text, form] of [
  ['20,000 inputs', `${'s?(x).'.repeat(20_000)}0`, 'monadic'],
  ['types that double', works['types that double at each line'], 'trios'],
]) {
  test(`the decomposition of ${name} reads back`, () => {
    assert.equal(json(['check', '-'], trios(['decompose', '-', '--form', form], text).stdout).minimal, true);
  });
}

const refused = [
  [
    'macros that double',
    'limit-nodes',
    `proc P0 = a!<1>\n${times(60, (i) => `proc P${i + 1} = P${i} | P${i}\n`)}P60`,
  ],
  [
    'quadratic contexts',
    'limit-nodes',
    `${times(12_000, (i) => `s?(x${i}).`)}${times(12_000, (i) => `s!<x${i}>.`)}0`,
  ],
  [
    'quadratically many slices',
    'limit-nodes',
    `type S = ${'!<Int>;'.repeat(20_000)}end\nname a : <(${times(20_000, () => 'S', ',')}) -> proc>\na?(f)`,
  ],
  ['a long chain of received names', 'limit-nesting', `${times(20_000, (i) => `s?(x${i}). x${i}!<1>.`)}0`],
  ['deep nesting', 'limit-nesting', `${'run {{'.repeat(100_000)}0${'}}'.repeat(100_000)}`],
  ['a text of 17 MB', 'limit-source', `${' '.repeat(17 << 20)}0`],
];

for (const [name, code, text] of refused) {
  test(`refused with ${code}: ${name}`, () => {
    const { ok, diagnostics } = json(['decompose', '-'], text);
    assert.deepEqual([ok, diagnostics.at(-1).code], [false, code]);
  });
}

test('a group of 5,000 recursive definitions is checked, refused as trios, and runs in the first-order form', () => {
  const ring = `${times(5000, (i) => `proc P${i}(n) = if n == 0 then 0 else P${(i + 1) % 5000}(n - 1)\n`)}P0(6000)`;
  assert.equal(json(['check', '-'], ring).degree, 8);
  assert.equal(json(['decompose', '-'], ring).diagnostics.at(-1).code, 'limit-nodes');
  assert.equal(json(['run', '-', '--form', 'first-order', '--steps', '99999'], ring).status, 'finished');
});

test('a process that spawns without end stops at the limit of a run', () => {
  const { status, diagnostics } = json(['run', '-', '--steps', '99999999'], 'rec X. (X | X)');
  assert.deepEqual([status, diagnostics[0].code], ['limit', 'limit-run']);
});

test('a state that is exponentially large as a term is not shown', () => {
  const doubling = `(new a : <() -> proc>)
    (a!<{{0}}> | rec X(n = 0). if n < 60 then a?(f). (a!<{{ run f | run f }}> | X(n + 1)) else 0)`;
  assert.match(
    trios(['run', '-'], doubling).stdout,
    /too large to show.*\n.*left-over message\.\n-- finished after 182 steps/,
  );
});
