/** What the scripts of package.json do: `tsx web/scripts/tasks.ts TASK [ARGUMENTS]`. */
import { join, relative } from 'node:path';
import { servePlayground } from '../package/serve.ts';
import { compileNative, compileSanitized, compileWasm, listCompileCommands } from './compile.ts';
import { formatCpp, lint, tidyCpp } from './lint.ts';
import { forChromium, forFormat, forFuzzing, forNative, forSite, forSpin, forTidy } from './needs.ts';
import { provide } from './provide.ts';
import { Failure, root, run, stop, together } from './system.ts';
import { testLong, testMatching, testQuick, testSanitized } from './test.ts';

const [task = '', ...args] = process.argv.slice(2);

/** Vite is slow to load, so only the tasks that use it do. */
const bundler = () => import('./bundle.ts');

async function build(options?: { sudo: boolean }): Promise<void> {
  await provide(forSite, options);
  await compileWasm();
  await (await bundler()).bundle();
}

const tasks: Record<string, () => Promise<unknown>> = {
  build,
  site: async () => (await bundler()).bundleSite(),
  lint,
  test: () => (args.length > 0 ? testMatching(args.join(' ')) : testQuick()),
  long: testLong,
  sanitized: testSanitized,

  async start() {
    await build();
    await servePlayground(join(root, 'dist'), args);
  },

  async dev() {
    await provide(forSite);
    await (await import('./dev.ts')).develop(args);
  },

  async format() {
    await provide(forFormat);
    await together(formatCpp(), run('biome', ['check', '--write', ...args]));
  },

  async index() {
    await provide(forNative);
    await listCompileCommands();
  },

  /** The build behind tests/fuzz/run. */
  async fuzzers() {
    await provide(forFuzzing);
    await compileSanitized('fuzz_parser', 'fuzz_pipeline');
  },

  async tidy() {
    await provide([...forSite, ...forNative, ...forTidy]);
    await tidyCpp(args[0]);
  },

  async bench() {
    await provide([...forSite, ...forNative, ...forChromium, ...forSpin]);
    await together(compileNative('trios'), build());
    await run(process.execPath, ['--import', 'tsx', 'tests/bench/main.js', ...args]);
  },

  /**
   * npm runs this when it installs from git, but also when it fills the checkout's node_modules. It warns of this
   * script in an archive, though it would not run it, so `prepack` takes it out and `postpack` puts it back.
   */
  async prepare() {
    const inCheckout = !relative(root, process.env.INIT_CWD ?? root).startsWith('..');
    // npm hides this script's output, so a request for a password would come out of nowhere.
    if (!inCheckout) await build({ sudo: false });
  },
};

if (process.platform === 'win32') stop('On Windows, Trios builds inside WSL. See docs/building.md.');
const chosen = tasks[task] ?? stop(`Unknown task "${task}". The tasks are ${Object.keys(tasks).join(', ')}.`);
await chosen().catch((error) => {
  if (error instanceof Failure) stop(error.message);
  throw error;
});
