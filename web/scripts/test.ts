/** `npm test [-- WORD]`. Builds and tests that do not wait for each other run side by side. */
import { availableParallelism } from 'node:os';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { run as runFiles } from 'node:test';
import { spec, type TestEvent } from 'node:test/reporters';
import { compileNative, compileWasm } from './compile.ts';
import * as needs from './needs.ts';
import { provide } from './provide.ts';
import { patternFor, type Selection, selectTests, type Use, usesOf } from './select-tests.ts';
import { Failure, run, together } from './system.ts';

const needsOf: Record<Use, needs.Need[]> = {
  native: needs.forNative,
  wasm: needs.forSite,
  site: needs.forSite,
  chromium: needs.forChromium,
  firefox: needs.forFirefox,
  webkit: needs.forWebKit,
  cmake: needs.forCore,
  git: needs.forGit,
  go: needs.forGo,
  generator: needs.forNative,
  latex: needs.forLatex,
  pdf: needs.forPdf,
  pandoc: needs.forPandoc,
};

const filesOf = ({ whole, byName }: Selection) => [...whole, ...byName];

export async function ctest(folder: string, ...args: string[]): Promise<void> {
  const flags = ['--test-dir', folder, '--output-on-failure', '--no-tests=error', ...args];
  console.log(await run('ctest', flags, { quiet: true }));
}

async function runUnits({ whole, byName }: Selection, word: string): Promise<void> {
  const inFiles = (files: string[]) => `--source-file=${files.map((file) => `*${file}`).join(',')}`;
  const doctest = (...filters: string[]) => run('build/native/tests/trios_unit', filters);
  if (whole.length > 0) await doctest(inFiles(whole));
  // A comma would start another filter.
  if (byName.length > 0) await doctest(inFiles(byName), `--test-case=*${word.replaceAll(',', '?')}*`);
}

/** Gives the number of tests that ran. Those that a name leaves out are not reported. */
async function runScripts(files: string[], name?: string): Promise<number> {
  if (files.length === 0) return 0;
  const events = runFiles({
    files,
    // One more than the cores, since a browser's test often waits.
    concurrency: availableParallelism() + 1,
    testNamePatterns: name && new RegExp(patternFor(name), 'i'),
  });
  let [passed, failed] = [0, 0];
  async function* counted(): AsyncGenerator<TestEvent> {
    for await (const event of events as AsyncIterable<TestEvent>) {
      if (event.type === 'test:fail') failed++;
      if (event.type === 'test:pass' && name && (event.data.skip || files.includes(event.data.name)))
        continue;
      if (event.type === 'test:pass') passed++;
      if (event.type !== 'test:start' || !name) yield event;
    }
  }
  await pipeline(Readable.from(counted()), new spec(), process.stdout, { end: false });
  if (failed > 0) throw new Failure(`${failed} of the JavaScript tests failed.`);
  return passed;
}

export async function test(word: string): Promise<void> {
  const { unit, properties, scripts } = selectTests(word);
  const uses = usesOf(filesOf(scripts));
  const targets = [
    ...(uses.has('native') ? ['trios'] : []),
    ...(filesOf(unit).length > 0 ? ['trios_unit'] : []),
    ...(properties || uses.has('generator') ? ['trios_properties'] : []),
  ];
  await provide([
    ...(targets.length > 0 ? needs.forNative : []),
    ...[...uses].flatMap((use) => needsOf[use]),
  ]);

  async function buildForWeb() {
    if (uses.has('wasm') || uses.has('site')) await compileWasm();
    if (uses.has('site')) await (await import('./bundle.ts')).bundle();
  }
  await together(buildForWeb(), targets.length > 0 && compileNative(...(word ? targets : [])));

  if (!word) return together(ctest('build/native'), runScripts(scripts.whole));
  await runUnits(unit, word);
  if (properties) await ctest('build/native', '-R', 'properties');
  const ran = (await runScripts(scripts.whole)) + (await runScripts(scripts.byName, word));
  if (ran === 0 && !properties && filesOf(unit).length === 0)
    throw new Failure(`No test has “${word}” in its name or in its file’s path.`);
}
