/** The rows for `verify`, side by side with SPIN on the same systems. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../web/scripts/system.ts';
import { newEngine, runNative } from '../web/engine.js';
import { atLeast, atMost, figure, millisecondsOf, sideBySide } from './measure.js';

const each = (count, write, between) => Array.from({ length: count }, (_, i) => write(i)).join(between);

const sessions = (count) => ({
  text: each(count, () => '(new s)(s!<1>. s?(x). s!<x> | ~s?(a). ~s!<a>. ~s?(b))', ' | '),
  promela: `chan s[${count}] = [0] of { byte };
    active [${count}] proctype A() { byte x; s[_pid]!1; s[_pid]?x; s[_pid]!x }
    active [${count}] proctype B() { byte a, b; s[_pid - ${count}]?a; s[_pid - ${count}]!a; s[_pid - ${count}]?b }`,
});

function philosophers(count) {
  const diner = (i, next = (i + 1) % count) =>
    `f${i}!<> | rec P. f${i}?(). f${next}?(). (f${i}!<> | f${next}!<> | P)`;
  return {
    text: `(new ${each(count, (i) => `f${i} : <>`, ', ')})(${each(count, (i) => diner(i), ' | ')})`,
    promela: `chan f[${count}] = [1] of { bit };
      proctype P(chan l, r) { do :: l?_; r?_; atomic { l!0; r!0 } od }
      init { atomic { ${each(count, (i) => `f[${i}]!0; run P(f[${i}], f[${(i + 1) % count}])`, '; ')} } }`,
  };
}

/** With its own partial-order reduction, and going on past a deadlock. Compiling the model is not timed. */
function spin({ promela }) {
  const cwd = join(root, 'build/spin');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'model.pml'), promela);
  execFileSync('spin', ['-a', 'model.pml'], { cwd });
  execFileSync('cc', ['-O2', '-DSAFETY', '-w', '-o', 'pan', 'pan.c'], { cwd });
  const { stdout } = spawnSync('./pan', ['-c0', '-n'], { cwd, encoding: 'utf8' });
  const read = (pattern) => Number(pattern.exec(stdout)[1]);
  return {
    states: read(/(\S+) states, stored/),
    ms: 1000 * read(/elapsed time (\S+)/),
    errors: read(/errors: (\d+)/),
  };
}

function verify({ text }, runner = runNative) {
  let found;
  const ms = millisecondsOf(() => (found = JSON.parse(runner({ name: 'verify', text, json: true }).stdout)));
  return { ...found, ms };
}

/** Each grows in another way until it has spent the budget. */
const endless = [
  'rec X(n = 0). out!<n>. X(n + 1)',
  'rec X. (X | X)',
  '(new a : <Int>) rec X. (a?(x) | X)',
  '(new a : <() -> proc>)(a!<{{0}}> | rec X. a?(f). (a!<{{ run f | run f }}> | X))',
  `(new a : <Int>)(${each(300, (i) => `a!<${i}> | a?(x). out!<x>`, ' | ')})`,
  `(new s)(${'s!<1>. '.repeat(10_000)}0 | ${'~s?(x). '.repeat(10_000)}0)`,
];

export async function* search() {
  const theirs = spin(sessions(10));
  const [ms] = await sideBySide(() => verify(sessions(10)).ms);
  const times = `${figure(ms)} ms with reading the text; SPIN ${figure(theirs.ms)} ms for ${figure(theirs.states)} states`;
  yield atLeast('Search of ten sessions, against SPIN', theirs.ms / ms, 100, '×', times);

  const [table, spun] = [verify(philosophers(7)), spin(philosophers(7))];
  assert.deepEqual([table.verdict, table.stuckStates, spun.errors], ['agree', 1, 1]);
  yield atMost(
    'States for seven philosophers, against SPIN',
    table.states / spun.states,
    3,
    '×',
    `${table.states} and ${spun.states}`,
  );

  const [few, many] = [10, 1000].map((count) => verify(sessions(count)));
  assert.equal(many.verdict, 'agree');
  yield atMost(
    'States from 10 to 1,000 sessions',
    many.states / few.states,
    100,
    '×',
    `${few.states} and ${many.states}, in ${figure(many.ms)} ms`,
  );

  const engine = await newEngine();
  for (const [where, runner] of Object.entries({
    native: runNative,
    WebAssembly: (command) => engine.call('command', command),
  })) {
    const seconds = endless.map((text) => verify({ text }, runner).ms / 1000);
    yield atMost(
      `Slowest verdict on a search without end, ${where}`,
      Math.max(...seconds),
      5,
      ' s',
      seconds.map(figure).join(', '),
    );
  }
}
