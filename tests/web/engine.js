/** The WebAssembly build and the native command line, driven directly. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readReply } from '../../web/engine/messages.ts';
import { root, wasmFolder } from '../../web/scripts/system.ts';

const { default: createTrios } = await import(pathToFileURL(join(wasmFolder, 'trios.js')));
const compiled = new WebAssembly.Module(readFileSync(join(wasmFolder, 'trios.wasm')));

/** An engine with a memory of its own. */
export async function newEngine() {
  let memory;
  const { Engine } = await createTrios({
    instantiateWasm(imports, receive) {
      const instance = new WebAssembly.Instance(compiled, imports);
      memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
      queueMicrotask(() => receive(instance, compiled));
      return {};
    },
  });
  const engine = new Engine();
  const reply = (operation, request) => engine.call(operation, request);
  return {
    memory,
    reply,
    call: (operation, request) => readReply(reply(operation, JSON.stringify(request))),
  };
}

/** Runs one of the engine's commands with the native program, and answers in the same shape. */
export function runNative({ name, text, ...options }) {
  const flags = Object.entries(options).flatMap(([option, value]) => {
    const flag = `--${option.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
  const settings = { input: text, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { status, stdout, stderr, error } = spawnSync(
    join(root, 'build/native/trios'),
    [name, '-', ...flags],
    settings,
  );
  if (error) throw error;
  return { exit: status, stdout, stderr };
}
