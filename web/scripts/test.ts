/** The two tiers of tests, and those that match a word. Builds and tests that do not wait for each other run side by side. */
import { availableParallelism } from 'node:os';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { run as runFiles } from 'node:test';
import { spec, type TestEvent } from 'node:test/reporters';
import { compileNative, compileSanitized, compileWasm } from './compile.ts';
import { checkCppFormat, lint, tidyCpp } from './lint.ts';
import * as needs from './needs.ts';
import { provide } from './provide.ts';
import { isQuick, patternFor, type Selection, selectTests, type Use, usesOf } from './select-tests.ts';
import { Failure, run, timed, together } from './system.ts';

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

/** Runs the tests of tests/CMakeLists.txt whose names match. */
async function ctest(folder: string, names: string): Promise<void> {
  const flags = ['--test-dir', folder, '--output-on-failure', '--no-tests=error', '-R', names];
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

/** Installs and builds what these test files use, and these native targets. */
async function prepare(files: string[], targets: string[], further: needs.Need[] = []): Promise<void> {
  const uses = usesOf(files);
  if (uses.has('native')) targets.push('trios');
  if (uses.has('generator')) targets.push('trios_properties');
  const needed = [
    ...(targets.length > 0 ? needs.forNative : []),
    ...[...uses].flatMap((use) => needsOf[use]),
  ];
  await timed('Installing', () => provide([...needed, ...further]));

  async function buildForWeb() {
    if (uses.has('wasm') || uses.has('site')) await timed('WebAssembly', compileWasm);
    if (uses.has('site')) await timed('Site', async () => (await import('./bundle.ts')).bundle());
  }
  await together(buildForWeb(), targets.length > 0 && timed('Native build', () => compileNative(...targets)));
}

export const testQuick = () =>
  timed('Quick tier', async () => {
    const files = selectTests('').scripts.whole.filter(isQuick);
    await timed('Lint and types', lint);
    await prepare(files, ['all'], needs.forCache);
    await together(
      timed('C++ tests', () => ctest('build/native', '^(unit|properties)$')),
      timed('JavaScript tests', () => runScripts(files)),
    );
  });

export async function testSanitized(): Promise<void> {
  await provide(needs.forFuzzing);
  await timed('Sanitized build', () => compileSanitized('trios_unit', 'fuzz_parser', 'fuzz_pipeline'));
  await together(
    timed('Sanitized unit tests', () => ctest('build/fuzz', '^unit$')),
    timed('Fuzzing', () => run('tests/fuzz/run', [])),
  );
}

/** Browsers have time limits, so they run apart from the compilers. */
export const testLong = () =>
  timed('Long tier', async () => {
    const files = selectTests('').scripts.whole.filter((file) => !isQuick(file));
    const tools = [...needs.forCache, ...needs.forFuzzing, ...needs.forFormat, ...needs.forTidy];
    await prepare(files, ['trios_properties'], tools);
    await checkCppFormat();
    await together(
      timed('Properties', () => ctest('build/native', '^more-properties$')),
      timed('JavaScript tests', () => runScripts(files)),
    );
    await together(testSanitized(), timed('clang-tidy', tidyCpp));
  });

export async function testMatching(word: string): Promise<void> {
  const { unit, properties, scripts } = selectTests(word);
  await prepare(filesOf(scripts), [
    ...(filesOf(unit).length > 0 ? ['trios_unit'] : []),
    ...(properties ? ['trios_properties'] : []),
  ]);
  await runUnits(unit, word);
  if (properties) await ctest('build/native', 'properties');
  const ran = (await runScripts(scripts.whole)) + (await runScripts(scripts.byName, word));
  if (ran === 0 && !properties && filesOf(unit).length === 0)
    throw new Failure(`No test has “${word}” in its name or in its file’s path.`);
}
