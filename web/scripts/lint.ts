import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { createLinter } from 'actionlint';
import { listCompileCommands } from './compile.ts';
import { Failure, filesIn, output, root, run, together } from './system.ts';

const cppFiles = () => filesIn(['core', 'wasm', 'tests'], /\.[ch]pp$/);

/** The bindings include Emscripten's headers, which the native build's flags do not find. */
function tidyArguments(file: string): string[] {
  if (!file.startsWith('wasm')) return [file, '-p', 'build/index'];
  const flags = output('em++', ['--cflags']).trim().split(/\s+/);
  return [file, '--', '-std=c++20', '-Icore', '-DTRIOS_COMMANDS=trios::execute', ...flags];
}

const read = (file: string) => readFileSync(join(root, file), 'utf8');

const tidy = (file: string) => run('clang-tidy', ['--quiet', ...tidyArguments(file)], { quiet: true });

/**
 * Most of clang-tidy's time goes on the libraries' headers, so it reads a folder's files as one. They are joined and
 * not included, since some checks look only at the main file. It takes the flags of the file with the likest path.
 */
async function tidyTogether(files: string[]): Promise<void> {
  if (files.length > 1) {
    const joined = join(root, 'build/tidy', files[0] ?? '');
    mkdirSync(dirname(joined), { recursive: true });
    // A directive about a macro restarts the check for headers that are included twice.
    writeFileSync(joined, files.map(read).join('#define TRIOS_NEXT_FILE\n'));
    if ((await tidy(joined).catch(() => undefined)) !== undefined) return;
    console.error(
      `clang-tidy reads ${dirname(files[0] ?? '')} again, file by file, to name the place of a fault.`,
    );
  }
  for (const file of files) await tidy(file);
}

export const formatCpp = () => run('clang-format', ['-i', ...cppFiles()]);

export const checkCppFormat = () => run('clang-format', ['--dry-run', '--Werror', ...cppFiles()]);

export async function tidyCpp(part = ''): Promise<void> {
  await listCompileCommands();
  const folders = new Map<string, string[]>();
  for (const file of cppFiles().filter((path) => path.endsWith('.cpp') && path.includes(part))) {
    const key = file.endsWith('/main.cpp') ? file : dirname(file);
    folders.set(key, [...(folders.get(key) ?? []), file]);
  }
  if (folders.size === 0) throw new Failure(`No C++ file has “${part}” in its path.`);
  const queue = [...folders.values()].sort((a, b) => b.length - a.length);
  const faults: string[] = [];
  const work = async () => {
    for (let files = queue.shift(); files; files = queue.shift())
      await tidyTogether(files).catch((error) => faults.push(error.message));
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (faults.length > 0) throw new Failure(faults.join('\n'));
}

async function lintWorkflows(): Promise<void> {
  const actionlint = await createLinter();
  const faults = filesIn(['.github/workflows'], /\.ya?ml$/)
    .flatMap((file) => actionlint(read(file), file))
    .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  if (faults.length > 0) throw new Failure(faults.join('\n'));
}

/** Other versions format differently, so only the long tier insists on clang-format. */
const hasClangFormat14 = () => /version 14\./.test(output('clang-format', ['--version']));

export const lint = () =>
  together(
    run('tsc', ['-p', 'web']),
    run('biome', ['check', '--error-on-warnings']),
    run('depcruise', ['web']),
    hasClangFormat14() && checkCppFormat(),
    lintWorkflows(),
  );
