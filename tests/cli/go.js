/** Go's own tools, on many programs at once. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { trios } from './trios.js';

export function goText(text, form = 'first-order') {
  const { status, stdout, stderr } = trios(['export', '-', '--to', 'go', '--form', form], text);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Nothing may be fetched. */
export const env = { ...process.env, GOFLAGS: '-mod=mod', GOPROXY: 'off', GOTOOLCHAIN: 'local' };

/** A module with a package for each text. Linking takes longest, so they all go into one executable. */
export class GoModule {
  folder = mkdtempSync(join(tmpdir(), 'trios-go-'));

  constructor(texts) {
    writeFileSync(join(this.folder, 'go.mod'), 'module programs\n\ngo 1.19\n');
    for (const [i, text] of texts.entries()) {
      mkdirSync(join(this.folder, `p${i}`));
      const asLibrary = text
        .replace(/^package main$/m, `package p${i}`)
        .replace(/^func main\(/m, 'func Main(');
      writeFileSync(join(this.folder, `p${i}/main.go`), asLibrary);
    }
    const each = (line) => texts.map((_, i) => line(i)).join('\n');
    writeFileSync(
      join(this.folder, 'main.go'),
      `package main\nimport "os"\n${each((i) => `import "programs/p${i}"`)}
       func main() {\nswitch os.Args[1] {\n${each((i) => `case "${i}": p${i}.Main()`)}\n}\n}\n`,
    );
    this.packages = texts.map((_, i) => `./p${i}`);
  }

  /** All that the tool has to say, which is nothing if it is content. */
  #complaints(tool, args) {
    const options = { cwd: this.folder, env, encoding: 'utf8', maxBuffer: 1 << 28 };
    const { status, stdout, stderr, error } = spawnSync(tool, args, options);
    return error?.message ?? (stdout + stderr || (status === 0 ? '' : `${tool} failed`));
  }

  gofmt = () => this.#complaints('gofmt', ['-d', ...this.packages]);
  vet = () => this.#complaints('go', ['vet', ...this.packages]);
  build = (...flags) => this.#complaints('go', ['build', '-ldflags=-w', ...flags, '-o', 'all', '.']);

  /** With `null` for its input, it reads the null device. */
  run(i, input = '') {
    const stdin = input === null ? { stdio: ['ignore', 'pipe', 'pipe'] } : { input };
    const options = { ...stdin, encoding: 'utf8', timeout: 20_000, maxBuffer: 1 << 26 };
    const { status, stdout, stderr } = spawnSync(join(this.folder, 'all'), [String(i)], options);
    return { status, stdout, stderr };
  }

  remove = () => rmSync(this.folder, { recursive: true });
}
