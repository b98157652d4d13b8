/** The page without its components: the state, over the real engine in a stand-in worker and window. */
import { setImmediate as tick } from 'node:timers/promises';
import { openAddress } from '../../web/app/startup.ts';
import { createDrafts } from '../../web/drafts/drafts.ts';
import { createEngine } from '../../web/engine/client.ts';
import { handle } from '../../web/engine/messages.ts';
import { createBrowser } from '../../web/platform/browser.ts';
import { createState } from '../../web/state/state.ts';
import { newEngine } from './engine.js';

/** Degree 5; its trios take 6 steps, of which the fourth mimics the source. */
export const oneMessage = '(new s)( s!<1> | ~s?(x) )';
export const race = 'name a : <Int>\na!<1> | a!<2> | a?(x). out!<x>';

const examples = [
  { id: 'first', text: oneMessage },
  { id: 'race', text: race },
];

/** As in a browser, its own keys are those of its items. */
export const newStorage = () =>
  Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, value) {
      this[key] = value;
    },
    removeItem(key) {
      delete this[key];
    },
  });

function newWindow({ fragment = '', localStorage = newStorage(), entry = null }) {
  const location = new URL(`https://trios.example/${fragment}`);
  const earlier = [];
  const history = {
    state: entry,
    earlier,
    pushState(state, _, address) {
      earlier.push({ fragment: location.hash, entry: history.state });
      history.replaceState(state, _, address);
    },
    replaceState(state, _, address = location.href) {
      history.state = state;
      location.href = address;
    },
  };
  const window = Object.assign(new EventTarget(), { location, history, localStorage });
  return Object.assign(window, { parent: window });
}

/** Answers in order and a moment later, as the worker does. It traps on a program that holds `trap`. */
function newWorker(native, asked, trips) {
  const worker = { terminate() {} };
  const engine = {
    call(operation, request) {
      asked.push({ operation, ...JSON.parse(request) });
      return native.reply(operation, request);
    },
  };
  function replyTo(message) {
    if (message.wasm) return { ready: true };
    trips.push(message.operation);
    const reply = handle(engine, message, () => true);
    return message.request.includes('trap') ? { trap: 'unreachable' } : reply;
  }
  worker.postMessage = (message) => tick().then(() => worker.onmessage({ data: replyTo(message) }));
  return worker;
}

/** Starts a page as main.tsx does, and waits for its first result. `asked` lists what the engine was asked, and `trips` its messages. */
export async function openPage(options = {}) {
  const [native, asked, trips, window] = [await newEngine(), [], [], newWindow(options)];
  const browser = createBrowser(window);
  const assets = {
    spawnWorker: () => newWorker(native, asked, trips),
    loadWasm: async () => new ArrayBuffer(0),
  };
  const engine = createEngine(assets, browser);
  const state = createState(engine);
  const drafts = createDrafts(state, browser);
  state.start();
  const opened = openAddress({
    state,
    browser,
    drafts,
    examples,
    connectToHost: (done) => done,
    scrollToViews() {},
  });
  drafts.startAutosave();
  await opened;

  const { localStorage } = window;
  const leave = () => window.dispatchEvent(new Event('pagehide'));
  function reload() {
    leave();
    return openPage({ localStorage, fragment: window.location.hash, entry: window.history.state });
  }
  function visit(fragment) {
    leave();
    return openPage({ localStorage, fragment });
  }
  const back = () => openPage({ localStorage, ...window.history.earlier.at(-1) });
  return { ...state, engine, drafts, asked, trips, window, reload, visit, back };
}
