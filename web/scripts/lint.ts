import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { configureNative } from './compile.ts';
import { filesIn, output, root, run, stop } from './system.ts';

/** The bindings include Emscripten's headers, which the native build's flags do not find. */
function tidyArguments(file: string): string[] {
  if (!file.startsWith('wasm')) return [file, '-p', 'build/native'];
  const flags = output('em++', ['--cflags']).trim().split(/\s+/);
  return [file, '--', '-std=c++20', '-Icore', ...flags];
}

async function tidy(files: string[]): Promise<void> {
  const queue = [...files];
  const failed: string[] = [];
  const work = async () => {
    for (let file = queue.shift(); file; file = queue.shift()) {
      const args = ['--quiet', ...tidyArguments(file)];
      await promisify(execFile)('clang-tidy', args, { cwd: root, maxBuffer: 2 ** 28 }).catch((error) => {
        console.error(error.stdout || error.message);
        failed.push(file);
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failed.length > 0) stop(`clang-tidy found faults in ${failed.join(', ')}`);
}

export async function lintCpp(): Promise<void> {
  const files = filesIn(['core', 'wasm', 'tests'], /\.[ch]pp$/);
  run('clang-format', ['--dry-run', '--Werror', ...files]);
  configureNative();
  await tidy(files.filter((file) => file.endsWith('.cpp')));
}
