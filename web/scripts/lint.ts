import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { createLinter } from 'actionlint';
import { listCompileCommands } from './compile.ts';
import { Failure, filesIn, output, root, run } from './system.ts';

const cppFiles = () => filesIn(['core', 'wasm', 'tests'], /\.[ch]pp$/);

/** The bindings include Emscripten's headers, which the native build's flags do not find. */
function tidyArguments(file: string): string[] {
  if (!file.startsWith('wasm')) return [file, '-p', 'build/index'];
  const flags = output('em++', ['--cflags']).trim().split(/\s+/);
  return [file, '--', '-std=c++20', '-Icore', '-DTRIOS_COMMANDS=trios::execute', ...flags];
}

async function tidy(files: string[]): Promise<void> {
  const queue = [...files];
  const failed: string[] = [];
  const work = async () => {
    for (let file = queue.shift(); file; file = queue.shift()) {
      await run('clang-tidy', ['--quiet', ...tidyArguments(file)], { quiet: true }).catch((error) => {
        console.error(error.message);
        failed.push(file);
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failed.length > 0) throw new Failure(`clang-tidy found faults in ${failed.join(', ')}`);
}

export const formatCpp = () => run('clang-format', ['-i', ...cppFiles()]);

export const checkCppFormat = () => run('clang-format', ['--dry-run', '--Werror', ...cppFiles()]);

export async function tidyCpp(): Promise<void> {
  await listCompileCommands();
  await tidy(cppFiles().filter((file) => file.endsWith('.cpp')));
}

export async function lintWorkflows(): Promise<void> {
  const actionlint = await createLinter();
  const faults = filesIn(['.github/workflows'], /\.ya?ml$/)
    .flatMap((file) => actionlint(readFileSync(join(root, file), 'utf8'), file))
    .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  if (faults.length > 0) throw new Failure(faults.join('\n'));
}
