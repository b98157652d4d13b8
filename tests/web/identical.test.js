import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { newEngine, runNative } from './engine.js';

const commands = [
  { name: 'check' },
  { name: 'check', json: true },
  { name: 'types' },
  { name: 'encode' },
  { name: 'derive' },
  { name: 'export', to: 'go' },
  { name: 'run', form: 'trios', trace: true, steps: 6, format: 'latex', wrap: 'beamer' },
  ...['unicode', 'latex'].map((format) => ({ name: 'decompose', format, noTypes: true })),
  ...forms.flatMap((form) => [
    { name: 'decompose', form },
    { name: 'verify', form, states: 200, json: true },
  ]),
  ...['source', 'ho', ...forms].flatMap((form) => [
    { name: 'run', form, steps: 2000, json: true },
    { name: 'run', form, steps: 40, seed: 7, trace: true },
  ]),
];

const engine = await newEngine();

for (const file of filesIn(['tests/cases'], /\.ho$/)) {
  test(`the native and WebAssembly builds print the same for ${file}`, () => {
    const text = readFileSync(file, 'utf8');
    for (const command of commands) {
      const native = runNative({ ...command, text });
      assert.ok(native.exit < 2 && native.stdout + native.stderr !== '', JSON.stringify({ command, native }));
      assert.deepEqual({ command, ...engine.call('command', { ...command, text }) }, { command, ...native });
    }
  });
}
