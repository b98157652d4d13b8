/** `npm run dev`: Vite's server, and a new WebAssembly whenever the C++ changes. */
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer, mergeConfig, type Plugin, type ViteDevServer } from 'vite';
import shared from '../vite.config.ts';
import { compileDevWasm } from './compile.ts';
import { Failure, leanEngineIn, root, wasmFolder } from './system.ts';

const isEngineSource = (file: string) =>
  /^((core|wasm)\/.*\.([ch]pp|cmake|txt)|CMakeLists\.txt)$/.test(relative(root, file));

/** Calls `compile` when the engine's sources change, and then reloads the page or shows it the error. */
function rebuildEngine(compile: () => Promise<void>): Plugin {
  let error: string | undefined;
  let waiting = false;
  let builds = Promise.resolve();

  function tell({ ws, moduleGraph }: ViteDevServer): void {
    moduleGraph.invalidateAll();
    ws.send(error ? { type: 'error', err: { message: error, stack: '' } } : { type: 'full-reload' });
  }

  async function rebuild(server: ViteDevServer): Promise<void> {
    waiting = false;
    const { logger } = server.config;
    logger.info('compiling the engine', { timestamp: true });
    error = await compile().then(
      () => undefined,
      (failure) => failure.message,
    );
    if (error) logger.error(error, { timestamp: true });
    else logger.info('the engine is ready', { timestamp: true });
    if (!waiting) tell(server);
  }

  return {
    name: 'rebuild-engine',
    configureServer(server) {
      server.watcher.on('all', (_, file) => {
        // One build that has yet to start serves any number of changes.
        if (waiting || !isEngineSource(file)) return;
        waiting = true;
        builds = builds.then(() => rebuild(server));
      });
      // A page that is opened now would run the last good engine, with no sign of it.
      server.ws.on('connection', () => error && tell(server));
    },
  };
}

interface DevOptions {
  /** Where the engine is. */
  folder: string;
  compile(): Promise<void>;
  port?: number;
}

export const createDevServer = ({ folder, compile, port }: DevOptions) =>
  createServer(
    mergeConfig(shared, {
      configFile: false,
      clearScreen: false,
      plugins: [rebuildEngine(compile)],
      resolve: { alias: { '@wasm': folder, ...leanEngineIn(folder) } },
      optimizeDeps: { entries: ['index.html'] },
      server: {
        host: '127.0.0.1',
        port,
        fs: { allow: [root, folder] },
        watch: { ignored: [join(root, 'build/**'), join(root, 'dist/**')] },
      },
    }),
  );

function portIn(args: string[]): number | undefined {
  try {
    const { port } = parseArgs({ args, options: { port: { type: 'string' } } }).values;
    if (port === undefined) return undefined;
    if (/^\d+$/.test(port) && Number(port) < 2 ** 16) return Number(port);
  } catch {}
  throw new Failure('Usage: npm run dev [-- --port N]');
}

export async function develop(args: string[]): Promise<void> {
  const port = portIn(args);
  await compileDevWasm();
  const server = await createDevServer({
    folder: process.env.TRIOS_WASM ? wasmFolder : join(root, 'build/dev'),
    compile: () => compileDevWasm({ quiet: true }),
    port,
  });
  await server.listen();
  server.printUrls();
}
