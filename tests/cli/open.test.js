/** Each program of tests/courses/open starts with what it must give, as its writer worked it out. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { json, root, trios } from './trios.js';

for (const file of filesIn(['tests/courses/open'], /\.ho$/)) {
  test(`${file} gives what its first lines say`, () => {
    const lines = readFileSync(file, 'utf8').matchAll(/^-- (answers|sends|status|stuck): (.*)$/gm);
    const { answers, sends, status, stuck } = Object.fromEntries([...lines].map((line) => line.slice(1)));
    assert.ok(sends ?? status ?? stuck);
    for (const form of sends || status ? ['source', 'ho', ...forms] : []) {
      const run = json(['run', file, '--form', form, '--open', ...(answers ? ['--answers', answers] : [])]);
      const sent = run.transcript.filter(({ direction, values }) => direction === 'out' && values.length > 0);
      assert.deepEqual(
        sent.map(({ values }) => values),
        JSON.parse(sends ?? '[]'),
        form,
      );
      if (status) assert.equal(run.status, status, form);
    }
    if (stuck) assert.equal(String(json(['verify', file]).stuckStates > 0), stuck);
  });
}

test('a transcript has the source’s names, and only data among its values', () => {
  const text = '(new t) s |> { l: s?(w). s!<w == "", t>. ~t!<1> }';
  const { transcript } = json(['run', '-', '--form', 'duos', '--open', '--answers', 'l, "x"'], text);
  assert.deepEqual(transcript, [
    { name: 's', direction: 'in', values: [], label: 'l', text: 's |> l' },
    { name: 's', direction: 'in', values: ['x'], label: null, text: 's?("x")' },
    { name: 's', direction: 'out', values: [false], label: null, text: 's!<false, t>' },
    { name: '~t', direction: 'out', values: [1], label: null, text: '~t!<1>' },
  ]);
});

test('without --open nothing goes out, and a pending output makes even a deadlock wait', () => {
  const { status, transcript, outputs } = json(['run', 'tests/courses/open/deadlock-behind-output.ho']);
  assert.deepEqual([status, transcript, outputs], ['waiting', [], [{ name: 'out', values: ['start'] }]]);
  assert.equal(trios(['run', '-', '--answers', '1'], '0').status, 2);
});

test('an ending names idle servers, left-over messages, who waits for whom, and unused answers', () => {
  const text = '(new a : <>, b : <Int>, s)(*a?() | b!<1> | s!<2>. ~s?(x))';
  const { stdout } = trios(['run', '-', '--open', '--answers', '1, 2'], text);
  const said = stdout.split('\n').filter((line) => line.startsWith('-- '));
  assert.deepEqual(said, [
    '-- `*a?()` is an idle server.',
    '-- `b!<1>` is a left-over message.',
    '-- `s!<2>` waits for `~s?(x)`, which comes after it.',
    '-- 2 of the answers went unused.',
    '-- stuck after 0 steps',
  ]);
});

test('a wrong answer is wrong usage, and what was said before it is kept', () => {
  const { status, stdout, stderr } = trios([
    'run',
    'tests/courses/open/calculator.ho',
    '--open',
    '--answers',
    'neg, 5, 6',
  ]);
  assert.equal(status, 2);
  assert.match(stdout, /^-- s \|> neg\n-- s\?\(5\)\n-- s!<-5>\n/);
  assert.match(stderr, /calculator\.ho:4:8.*Answer 3 .* `add`, `neg`, `quit`, but found `6`/s);
});

test('--full tries the orders that the usual search leaves out', () => {
  const text = Array(3).fill('(new s)(s!<1> | ~s?(x))').join(' | ');
  assert.deepEqual(
    [[], ['--full']].map((flag) => json(['verify', '-', ...flag], text).states),
    [2, 8],
  );
});

test('Ctrl-C ends a search with the verdict so far', async () => {
  const search = spawn('build/native/trios', ['verify', '-', '--states', '1000000000'], { cwd: root });
  search.stdin.end('(new a : <Int>) rec X. (a?(x) | X)');
  let said = '';
  search.stdout.on('data', (chunk) => (said += chunk));
  await sleep(1000);
  search.kill('SIGINT');
  assert.deepEqual(await once(search, 'close'), [0, null]);
  assert.match(said, /^agree-so-far: no difference was found before the search was stopped/);
});
