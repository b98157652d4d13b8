import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { wasmFolder } from '../../web/scripts/system.ts';

test('each bundle holds the WebAssembly once, though Emscripten’s loader names it too', () => {
  const wasm = readFileSync(join(wasmFolder, 'trios.wasm'));
  const copiesIn = (file) =>
    readFileSync(`dist/${file}`, 'utf8').split(wasm.toString('base64', 0, 300)).length - 1;
  assert.deepEqual(['trios-offline.html', 'trios-api.js'].map(copiesIn), [1, 1]);
  const modulesIn = (folder) => readdirSync(folder).filter((file) => file.endsWith('.wasm')).length;
  assert.equal(modulesIn('dist/assets'), modulesIn(wasmFolder));
});
