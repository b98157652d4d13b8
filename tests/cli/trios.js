import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs the command line under a 2 GB cap, with `input` as its standard input. */
export function trios(args, input = '') {
  const script = 'ulimit -v 2000000 2>/dev/null; exec build/native/trios "$@"';
  const options = { cwd: root, input, encoding: 'utf8', maxBuffer: 1 << 29 };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'trios', ...args], options);
  return { status, stdout, stderr };
}

export const json = (args, input) => JSON.parse(trios([...args, '--json'], input).stdout);
