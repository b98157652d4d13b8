/** Debian's WebKit, through its WebDriver. Playwright drives only its own patched build. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listen } from '../../web/package/serve.ts';
import { eventually } from './waiting.js';

/** WebDriver's code points for keys. `release` lets go of Control. */
export const keys = { release: '\ue000', backspace: '\ue003', control: '\ue009', escape: '\ue00c' };

async function freeOrigin() {
  const { server, origin } = await listen(() => {});
  await once(server.close(), 'close');
  return origin;
}

export async function launchWebKit() {
  const origin = await freeOrigin();
  const home = mkdtempSync(join(tmpdir(), 'trios-webkit-'));
  const driver = spawn(
    'xvfb-run',
    [
      '--auto-servernum',
      '--server-args=-screen 0 1400x900x24',
      'WebKitWebDriver',
      `--port=${new URL(origin).port}`,
    ],
    {
      // A process group of its own, so that the display and the browser end with it.
      detached: true,
      stdio: 'ignore',
      env: {
        ...process.env,
        HOME: home,
        TMPDIR: home,
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
        GDK_BACKEND: 'x11',
      },
    },
  );
  async function close() {
    const ended = driver.exitCode === null && once(driver, 'exit');
    if (ended) process.kill(-driver.pid);
    await ended;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  async function send(path, body) {
    const response = await fetch(origin + path, body && { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, `${path}: ${value?.error} ${value?.message}`);
    return value;
  }

  try {
    await eventually(() => send('/status'));
    const { sessionId } = await send('/session', { capabilities: {} });
    const command = (path, body) => send(`/session/${sessionId}${path}`, body);
    await command('/window/rect', { width: 1280, height: 760 });
    return { ...pageOf(command), close };
  } catch (error) {
    await close();
    throw error;
  }
}

function pageOf(command) {
  /** A selector that starts with a slash is an XPath. */
  const onElement = (selector, action, body) =>
    eventually(async () => {
      const using = selector.startsWith('/') ? 'xpath' : 'css selector';
      const [id] = Object.values(await command('/element', { using, value: selector }));
      return command(`/element/${id}/${action}`, body);
    });
  return {
    command,
    async goto(url) {
      // A change of the fragment alone would load nothing.
      await command('/url', { url: 'about:blank' });
      await command('/url', { url });
    },
    click: (selector) => onElement(selector, 'click', {}),
    type: (selector, text) => onElement(selector, 'value', { text }),
    read: (selector, property) => onElement(selector, `property/${property}`),
    evaluate: (work, ...args) => command('/execute/sync', { script: `return (${work})(...arguments)`, args }),
  };
}
