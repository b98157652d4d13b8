/** The set-up, against stand-ins for apt and sudo that only write down how they were called. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { which } from '../../web/scripts/system.ts';

/** Runs `provide(needs)` as the user `uid`, with only these programs on PATH. */
function setUp(t, { programs, uid, needs = 'forSite' }) {
  const bin = mkdtempSync(join(tmpdir(), 'trios-setup-'));
  t.after(() => rmSync(bin, { recursive: true }));
  const log = join(bin, 'log');
  symlinkSync(which('env'), join(bin, 'env'));
  for (const name of programs)
    writeFileSync(join(bin, name), `#!/bin/sh\necho ${name} "$@" >> '${log}'\n`, { mode: 0o755 });
  const script = `process.getuid = () => ${uid};
    const { provide, ${needs} } = await import('./web/scripts/needs.ts');
    provide(${needs});`;
  const args = ['--import', 'tsx', '--input-type=module', '-e', script];
  const { status, stderr } = spawnSync(process.execPath, args, { env: { PATH: bin }, encoding: 'utf8' });
  return { status, stderr, calls: existsSync(log) ? readFileSync(log, 'utf8') : '' };
}

test('root installs what the site lacks, and no more, without sudo', (t) => {
  const { status, stderr, calls } = setUp(t, { programs: ['apt-get', 'sudo', 'make'], uid: 0 });
  assert.equal(status, 0);
  assert.match(stderr, /Installing with apt-get: cmake emscripten\n/);
  assert.equal(calls, 'apt-get -q update\napt-get -q install -y --no-install-recommends cmake emscripten\n');
});

test('another user installs through sudo', (t) => {
  const { calls } = setUp(t, { programs: ['apt-get', 'sudo'], uid: 1000, needs: 'forLint' });
  assert.match(calls, /^sudo .*apt-get -q update\nsudo .*install .* clang-format clang-tidy\n$/);
});

test('nothing is called when nothing is missing', (t) => {
  const programs = ['apt-get', 'sudo', 'cmake', 'make', 'emcmake'];
  assert.deepEqual(setUp(t, { programs, uid: 1000 }), { status: 0, stderr: '', calls: '' });
});

test('without apt, or without the right to use it, what is missing is named', (t) => {
  for (const programs of [['make'], ['make', 'apt-get']]) {
    const { status, stderr, calls } = setUp(t, { programs, uid: 1000 });
    assert.deepEqual([status, calls], [1, '']);
    assert.match(stderr, /Please install CMake, Emscripten,/);
  }
});
