import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The full path of the first of these programs that is on PATH. */
export function which(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const findChromium = (): string | undefined =>
  process.env.CHROMIUM ?? which('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser');

/** Where trios.js and trios.wasm are. Setting TRIOS_WASM to a finished build spares the C++ toolchain. */
export const wasmFolder = resolve(root, process.env.TRIOS_WASM ?? 'build/wasm');

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command: string, args: string[], env: Record<string, string> = {}): void {
  // While npm packs, standard output is its own: callers read the archive's name from it.
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ['inherit', process.env.npm_lifecycle_event === 'prepare' ? 2 : 1, 2],
    env: { ...process.env, ...env },
  });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(' ')}${error ? `\n${error.message}` : ''}`);
}

/** What a command prints, or nothing if it fails. */
export function output(command: string, args: string[]): string {
  const { status, stdout } = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return status === 0 ? stdout : '';
}

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

/** The files under these folders whose names match, as paths from the root. */
export function filesIn(folders: string[], pattern: RegExp): string[] {
  return folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
        join(folder, name),
      ),
    )
    .filter((path) => pattern.test(path))
    .sort();
}
