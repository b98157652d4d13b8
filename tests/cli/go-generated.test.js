/** Go as an independent judge of generated programs. GO_PROGRAMS=1000 makes it a long run. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { GoModule, goText } from './go.js';
import { inputFor, openRun, sendsIn } from './open-run.js';
import { onSharedNames } from './shared-names.js';
import { json, root } from './trios.js';

const wanted = Number(process.env.GO_PROGRAMS ?? 20);
const first = Number(process.env.GO_FIRST ?? 0);
const perBuild = 100;

function generated(seed) {
  const flags = ['--show', '--count', '1', '--first', String(seed)];
  return execFileSync('build/native/tests/trios_properties', flags, { cwd: root, encoding: 'utf8' });
}

/** Of two inputs that wait at once, Go may ask the other first. Then this finds an order that it accepts. */
function play(module, i, rest, given = []) {
  const run = (answers) => module.run(i, answers.join('\n'));
  const result = run([...given, ...rest]);
  if (result.status !== 2 || run(given).status === 2) return result;
  for (const next of new Set(rest)) {
    const other = play(module, i, rest.toSpliced(rest.indexOf(next), 1), [...given, next]);
    if (other.status !== 2) return other;
  }
  return result;
}

function check(programs) {
  const module = new GoModule(programs.map(({ go }) => go));
  try {
    assert.equal(module.gofmt() + module.build() + module.vet(), '');
    return programs.flatMap(({ seed, form, go, expected }, i) => {
      const { status, stdout, stderr } = play(module, i, inputFor(go, expected).split('\n'));
      const sends = sendsIn(stdout.split('\n').slice(0, -1));
      // Once the input has ended, Go says nothing of threads that are stuck.
      const exits = { finished: [0], waiting: [0], stuck: [0, 1], error: [1] }[expected.status];
      const same = expected.status === 'error' || JSON.stringify(sends) === JSON.stringify(expected.sends);
      return same && exits.includes(status) ? [] : [{ seed, form, status, stderr, sends, expected }];
    });
  } finally {
    module.remove();
  }
}

test('generated programs without races compile, and print what their open runs send', (t) => {
  const faults = [];
  let seed = first;
  for (let done = 0; done < wanted; done += perBuild) {
    const programs = [];
    for (; programs.length < Math.min(perBuild, wanted - done); seed++) {
      const text = generated(seed);
      const expected = openRun(text);
      const form = forms[programs.length % forms.length];
      if (!expected.racy && expected.status !== 'limit')
        programs.push({ seed, form, expected, go: goText(text, form) });
    }
    faults.push(...check(programs));
  }
  t.diagnostic(`${wanted} programs, of the seeds from ${first} to ${seed - 1}`);
  assert.deepEqual(faults, []);
});

test('on shared names, Go’s status is that of the open run', (t) => {
  const programs = Array.from({ length: 2 * wanted }, (_, i) => {
    const text = onSharedNames(first + i);
    // Only the first-order form keeps replication, so it has every other turn.
    const form = i % 2 === 0 ? 'first-order' : forms[(i >> 1) % 4];
    const { status, transcript } = json(['run', '-', '--open'], text);
    return { text, form, status, sends: sendsIn(transcript.map((entry) => entry.text)) };
  });
  for (const status of ['finished', 'stuck'])
    assert.ok(programs.filter((program) => program.status === status).length >= wanted / 4, status);
  const module = new GoModule(programs.map(({ text, form }) => goText(text, form)));
  t.after(module.remove);
  assert.equal(module.gofmt() + module.build() + module.vet(), '');
  const faults = programs.flatMap((expected, i) => {
    const { status, stdout } = module.run(i);
    const found = {
      ...expected,
      status: ['finished', 'stuck'][status],
      sends: sendsIn(stdout.split('\n').slice(0, -1)),
    };
    return JSON.stringify(found) === JSON.stringify(expected) ? [] : { expected, status, stdout };
  });
  assert.deepEqual(faults, []);
});
