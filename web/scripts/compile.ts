/** The CMake builds, each in a folder of its own under build/. */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { root, run } from './system.ts';

const strict = `-DTRIOS_STRICT=${process.env.TRIOS_STRICT ?? 'ON'}`;
const fileByFile = '-DTRIOS_BATCH=OFF';

function configure(name: string, flags: string[], wrapper?: string): Promise<string> {
  // A folder keeps the generator that it was made with.
  const generator = existsSync(join(root, 'build', name, 'CMakeCache.txt')) ? [] : ['-G', 'Ninja'];
  const args = ['-S', '.', '-B', `build/${name}`, ...generator, ...flags];
  return run(wrapper ?? 'cmake', wrapper ? ['cmake', ...args] : args, { quiet: true });
}

function make(name: string, targets: string[], quiet = false): Promise<string> {
  const args = ['--build', `build/${name}`, '--parallel', String(availableParallelism())];
  const env = { NINJA_STATUS: `[${name} %f/%t] ` };
  return run('cmake', [...args, ...targets.flatMap((target) => ['--target', target])], { env, quiet });
}

export async function compileWasm(): Promise<void> {
  if (process.env.TRIOS_WASM) return;
  await configure('wasm', [], 'emcmake');
  await make('wasm', []);
}

/** For `npm run dev`: file by file, so that a change compiles little. It checks the core's invariants. */
export async function compileDevWasm({ quiet = false } = {}): Promise<void> {
  if (process.env.TRIOS_WASM) return;
  // Once this has succeeded, the build repeats it whenever it must.
  if (!existsSync(join(root, 'build/dev/build.ninja')))
    await configure('dev', ['-DCMAKE_BUILD_TYPE=Dev', fileByFile], 'emcmake');
  await make('dev', [], quiet);
}

/** Without targets: the command line and the tests. */
export async function compileNative(...targets: string[]): Promise<void> {
  await configure('native', ['-DTRIOS_TESTS=ON', strict]);
  await make('native', targets);
}

/** Compiles nothing. clangd and clang-tidy take their flags from here, as they cannot read GCC's precompiled headers. */
export const listCompileCommands = () =>
  configure('index', ['-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON', fileByFile]);

/** The unit tests and the fuzz targets share one build, under ASan and UBSan and with invariants checked. */
export async function compileSanitized(...targets: string[]): Promise<void> {
  const compiler = ['-DCMAKE_CXX_COMPILER=clang++', '-DCMAKE_CXX_FLAGS_RELEASE=-O1 -gline-tables-only'];
  await configure('fuzz', [...compiler, '-DTRIOS_SANITIZE=ON', '-DTRIOS_FUZZ=ON', strict]);
  await make('fuzz', targets);
}
