/** Starts the page. The modules that it imports only define things. */
import './styles/index.css';
import { render } from 'preact';
import { App } from './app/App.tsx';
import { followAppearance } from './app/appearance.ts';
import { keepFocusOnPage } from './app/focus.ts';
import { openAddress } from './app/startup.ts';
import { drafts } from './drafts/page.ts';
import { examples } from './gallery/index.ts';
import { followExample } from './gallery/shown.ts';
import { browser, engine, state } from './state/page.ts';
import { fontsReady } from './views/svg/typeset.ts';

const scrollToViews = () => document.querySelector('.views')?.scrollIntoView();
const connectToHost = async (opened: Promise<void>) =>
  browser.framed ? (await import('./embed/bridge.ts')).connectToHost(opened) : opened;
const open = () => openAddress({ state, browser, drafts, examples, connectToHost, scrollToViews });

void fontsReady();
state.start();
followExample();
browser.on('pagehide', engine.leave);
void open();
drafts.startAutosave();
// Unlike `hashchange`, this also fires between two entries whose fragments were both dropped.
browser.on('popstate', () => document.getElementById(location.hash.slice(1)) ?? open());
followAppearance();
keepFocusOnPage();
render(<App />, document.getElementById('app') ?? document.body);
