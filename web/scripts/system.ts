import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Where trios.js and trios.wasm are. Setting TRIOS_WASM to a finished build spares the C++ toolchain. */
export const wasmFolder = resolve(root, process.env.TRIOS_WASM ?? 'build/wasm');

/** Only a release has the lean engine. Elsewhere these aliases put the whole one in its place. */
export const leanEngineIn = (folder: string): Record<string, string> =>
  existsSync(join(folder, 'trios-lean.wasm'))
    ? {}
    : { './assets-lean.ts': join(root, 'web/engine/assets.ts') };

/** The full paths of these programs on PATH, in the order of the names. */
export function whichAll(...names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).filter(existsSync);
}

export const which = (...names: string[]): string | undefined => whichAll(...names)[0];

export const succeeds = (command: string, args: string[]) =>
  spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** What a command prints, or nothing if it fails. */
export function output(command: string, args: string[]): string {
  const { status, stdout } = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return status === 0 ? stdout : '';
}

/** A failure that its message explains, so it is shown without a stack. */
export class Failure extends Error {}

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

interface RunOptions {
  env?: Record<string, string>;
  /** Keeps what the command prints from mixing with other output: it is returned, or put in the `Failure`. */
  quiet?: boolean;
}

/** Runs a command in the project's root. */
export async function run(command: string, args: string[], { env, quiet }: RunOptions = {}): Promise<string> {
  const child = spawn(command, args, {
    cwd: root,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    env: { ...process.env, ...env },
  });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => {
      printed += text;
    });
  }
  const [status] = await once(child, 'close').catch((error) => {
    throw new Failure(`Cannot run ${command}: ${error.message}`);
  });
  if (status !== 0) throw new Failure(`${printed}Failed: ${[command, ...args].join(' ')}`);
  return printed;
}

/** Waits for every job, so that a failure neither leaves a process behind nor hides another failure. */
export async function together(...jobs: unknown[]): Promise<void> {
  const results = await Promise.allSettled(jobs);
  const errors = new Set(results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : [])));
  for (const error of errors) if (!(error instanceof Failure)) throw error;
  if (errors.size > 0) throw new Failure([...errors].map(({ message }) => message).join('\n'));
}

/** Does a phase of a task, and says how long it took. Phases may overlap. */
export async function timed<T>(phase: string, work: () => Promise<T>): Promise<T> {
  const started = performance.now();
  return work().finally(() =>
    console.error(`${phase}: ${Math.round((performance.now() - started) / 1000)} s`),
  );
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
