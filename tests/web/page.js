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

/** A tab's history, which outlives its pages. */
const newTab = (fragment = '') => ({ entries: [{ fragment, state: null }], at: 0 });

function newWindow({ fragment, localStorage = newStorage(), tab = newTab(fragment) }) {
  const entry = () => tab.entries[tab.at];
  const location = {
    get hash() {
      return entry().fragment;
    },
    get href() {
      return `https://trios.example/${location.hash}`;
    },
  };
  const history = {
    get state() {
      return entry().state;
    },
    pushState(state, _, address) {
      tab.entries.splice(++tab.at, Infinity, { fragment: new URL(address).hash, state });
    },
    replaceState(state, _, address = location.href) {
      tab.entries[tab.at] = { fragment: new URL(address).hash, state: structuredClone(state) };
    },
  };
  const window = Object.assign(new EventTarget(), { location, history, localStorage, tab });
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
  const open = () =>
    openAddress({ state, browser, drafts, examples, connectToHost: (done) => done, scrollToViews() {} });
  const opened = open();
  drafts.startAutosave();
  await opened;

  const { localStorage, tab } = window;
  const leave = () => window.dispatchEvent(new Event('pagehide'));
  function reload() {
    leave();
    return openPage({ localStorage, tab: structuredClone(tab) });
  }
  function visit(fragment) {
    leave();
    return openPage({ localStorage, fragment });
  }
  /** Back or Forward, within the page. */
  async function go(by) {
    if (!tab.entries[tab.at + by]) return;
    tab.at += by;
    await open();
  }
  /** A link that is pasted into the address bar, and so does not load the page again. */
  function follow(fragment) {
    window.history.pushState(null, '', `https://trios.example/${fragment}`);
    return open();
  }
  const back = () => openPage({ localStorage, tab: { ...structuredClone(tab), at: tab.at - 1 } });
  return { ...state, engine, drafts, asked, trips, window, leave, reload, visit, back, go, follow };
}
