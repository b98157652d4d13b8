import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { listen, staticFiles } from '../../web/package/serve.ts';
import { findChromium } from '../../web/scripts/browsers.ts';
import { root } from '../../web/scripts/system.ts';

const folder = '/some/folder/';

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium on PATH. Install it, or set CHROMIUM to its path.');
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
  return chromium.launch({ executablePath, args: [...args, '--disable-quic', '--disable-gpu'] });
}

/**
 * Serves dist/ from a sub-folder on loopback. `files` maps further paths to `{ body, type }`.
 * Paths that match `slow` come a second late.
 */
export async function serveSite({ slow } = {}) {
  const files = new Map();
  const dist = staticFiles(join(root, 'dist'), folder);
  const { server, origin } = await listen((request, response) => {
    const file = files.get(request.url.split('?')[0]);
    if (file) response.writeHead(200, { 'content-type': file.type }).end(file.body);
    else if (slow?.test(request.url)) setTimeout(dist, 1000, request, response);
    else dist(request, response);
  });
  const close = () => server.close().closeAllConnections();
  return { origin, address: origin + folder, files, close };
}

/** A visitor with empty storage. `options` are those of Playwright's `newContext`. */
export async function newVisitor(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(30_000);
  // tsx wraps named functions in this helper, and `evaluate` carries the wrapping into the page.
  await context.addInitScript('globalThis.__name = (value) => value');
  return context;
}
