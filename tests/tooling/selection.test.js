import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { isQuick, selectTests, usesOf } from '../../web/scripts/select-tests.ts';
import { filesIn } from '../../web/scripts/system.ts';

const uses = (file) => [...usesOf([`tests/${file}.test.js`])].join(' ');

function npmTest(...words) {
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  const args = ['--import', 'tsx', 'web/scripts/tasks.ts', 'test', ...words];
  return spawnSync(process.execPath, args, { env, encoding: 'utf8' });
}

test('no word selects every test', () => {
  const { unit, properties, scripts } = selectTests('');
  assert.deepEqual(scripts, { whole: filesIn(['tests'], /\.test\.js$/), byName: [] });
  assert.ok(properties && unit.whole.includes('tests/unit/paper.cpp'));
});

test('a word selects files by their paths, and tests by their names, in either case', () => {
  assert.deepEqual(selectTests('UNIT/paper').unit, { whole: ['tests/unit/paper.cpp'], byName: [] });
  assert.deepEqual(selectTests('qr code holds').scripts.byName, ['tests/browser/links.test.js']);
  assert.ok(selectTests('exhaust').scripts.byName.includes('tests/browser/faults.test.js'), 'from a table');
});

test('the name of a folder selects that folder alone', () => {
  const { unit, properties, scripts } = selectTests('unit');
  assert.deepEqual([unit, properties, scripts], [selectTests('').unit, false, { whole: [], byName: [] }]);
});

test('the quick tier needs only the compilers and one browser', () => {
  const quick = selectTests('').scripts.whole.filter(isQuick);
  assert.deepEqual([...usesOf(quick)], ['native', 'wasm', 'site', 'chromium']);
  for (const file of ['cli/commands', 'package/api', 'web/state', 'browser/main-path'])
    assert.ok(quick.includes(`tests/${file}.test.js`), file);
});

test('a test needs only what it or its helpers use', () => {
  assert.equal(uses('web/folds'), '');
  assert.equal(uses('cli/latex'), 'native latex pdf');
  assert.equal(uses('web/identical'), 'native wasm');
  assert.equal(uses('browser/drafts'), 'site chromium');
});

test('a name runs its test and no other', () => {
  const { status, stdout } = npmTest('licences', 'are', 'text');
  assert.equal(status, 0);
  assert.equal(stdout.match(/✔/g).length, 1, stdout);
});

test('a word that matches nothing is a failure', () => {
  const { status, stderr } = npmTest('solos', '(and', 'quartets)');
  assert.equal(status, 1);
  assert.match(stderr, /No test has “solos \(and quartets\)”/);
});
