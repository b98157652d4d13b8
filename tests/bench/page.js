/** The rows that measure the built page in Chromium. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { linkDefaults } from '../../web/links/stored.ts';
import { pack } from '../../web/links/v1.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { launchChromium, newVisitor, serveSite } from '../browser/site.js';
import { edits, keyPresses, withKeyLine } from './keys.js';
import { atMost, figure, percentile } from './measure.js';
import { shapes } from './programs.js';

async function* inChromium(rows) {
  const [site, browser] = await Promise.all([serveSite(), launchChromium()]);
  try {
    yield* rows(site, async () => (await newVisitor(browser)).newPage());
  } finally {
    await browser.close();
    site.close();
  }
}

const firstResult = (page) => page.getByTestId('decomposition').getByRole('treeitem').first().waitFor();

const linkTo = (site, program, choices) =>
  `${site.address}#v1=${pack({ ...linkDefaults, text: withKeyLine(program), ...choices })}`;

const example = (id) => readFileSync(`web/gallery/examples/${id}.ho`, 'utf8');

const at = (timings, share, field = 'wall') =>
  percentile(
    timings.map((timing) => timing[field]),
    share,
  );

/** The first presses warm the compilers up. */
const warmUp = 10;

export const typing = () =>
  inChromium(async function* (site, newPage) {
    const long = shapes['many parallel sessions'];
    const trials = [
      ['result, 1,000 prefixes', long(1000), 'decomposition', 100],
      ['result, 1,000 prefixes, first-order', long(1000), 'decomposition', 100, 'first-order'],
      ['character, 20,000 prefixes', long(20_000), 'editor', 50],
    ];
    for (const [name, program, watched, target, form = linkDefaults.form] of trials) {
      const page = await newPage();
      await page.goto(linkTo(site, program, { form }));
      await firstResult(page);
      const timings = (await keyPresses(page, watched, warmUp + 100)).slice(warmUp);
      await page.context().close();
      const detail = `median ${figure(at(timings, 0.5))} ms; without the wait for the next frame, 95th ${figure(at(timings, 0.95, 'work'))} ms`;
      yield atMost(`Key press to painted ${name}, 95th percentile`, at(timings, 0.95), target, ' ms', detail);
    }
  });

async function openBareEditor(site, page, program) {
  const lib = { entry: 'tests/bench/bare-editor.js', name: 'bare', formats: ['iife'] };
  const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { write: false, lib } });
  site.files.set('/bare.js', { type: 'text/javascript', body: output[0].code });
  const body =
    '<!doctype html><meta charset="utf-8"><div data-testid="editor"></div><script src="bare.js"></script>';
  site.files.set('/bare.html', { type: 'text/html', body });
  await page.goto(`${site.origin}/bare.html#${encodeURIComponent(withKeyLine(program))}`);
}

/** For each view: what is chosen, the test id of what shows the result, and the edit if not the usual. */
const views = {
  Decomposition: [{}, 'decomposition'],
  'Decomposition, rule by rule': [{ rule: 5 }, 'breakdown'],
  Run: [{ tab: 'run' }, 'run-target'],
  Graph: [{ tab: 'graph' }, 'graph'],
  Typing: [{ tab: 'typing' }, 'typing'],
  'HO encoding': [{ tab: 'encoding' }, 'ho'],
  Compare: [{ tab: 'compare' }, 'compare', edits.shape],
};

/** Key to result in the playground, against key to character in an editor that does nothing else. */
export const instant = () =>
  inChromium(async function* (site, newPage) {
    const [bare, page] = [await newPage(), await newPage()];
    const server = example('recursive-server');
    await openBareEditor(site, bare, server);
    await keyPresses(bare, 'editor', warmUp);
    const characters = [];
    const results = {};

    // The bare editor has its turns in between, so that a busy moment of the machine falls on both.
    async function measure(name, link, watched, { count, skip, edit }) {
      await page.goto(link);
      await page.locator('[data-testid=status][aria-busy=false]').waitFor();
      if (!(await page.getByTestId('status').innerText()).includes('Well typed')) return;
      await page.getByTestId(watched).waitFor();
      results[name] = [
        ...(results[name] ?? []),
        ...(await keyPresses(page, watched, skip + count, edit)).slice(skip),
      ];
      characters.push(...(await keyPresses(bare, 'editor', 2 * Math.ceil(count / 8))));
    }
    for (const [name, [choices, watched, edit]] of Object.entries(views)) {
      const link = linkTo(site, server, { form: 'first-order', ...choices });
      await measure(`${name}, on the recursive server`, link, watched, { count: 40, skip: 6, edit });
    }
    for (const file of filesIn(['web/gallery/examples'], /\.ho$/)) {
      const link = linkTo(site, readFileSync(file, 'utf8'));
      await measure('Decomposition, over the gallery', link, 'decomposition', { count: 4, skip: 0 });
    }

    const floor = at(characters, 0.95);
    for (const [name, timings] of Object.entries(results)) {
      const detail = `${figure(at(timings, 0.95))} against ${figure(floor)} ms; medians ${figure(at(timings, 0.5))} and ${figure(at(characters, 0.5))} ms; ${timings.length} keys`;
      yield atMost(
        `Key to result against a bare editor’s key to character: ${name}`,
        at(timings, 0.95) / floor,
        2,
        '×',
        detail,
      );
    }
  });

export const download = () =>
  inChromium(async function* (site, newPage) {
    const page = await newPage();
    const addresses = new Set();
    page.context().on('request', (request) => addresses.add(request.url()));
    await page.goto(site.address);
    await firstResult(page);
    await page.evaluate(() => document.fonts.ready);
    const sizes = {};
    for (const address of [...addresses].filter((address) => address.startsWith(site.address))) {
      const file = address.slice(site.address.length) || 'index.html';
      const kind = file.split('.').at(-1);
      sizes[kind] = (sizes[kind] ?? 0) + gzipSync(readFileSync(`dist/${file}`)).length / 1000;
    }
    const detail = Object.entries(sizes).map(([kind, size]) => `${kind} ${figure(size)}`);
    const total = Object.values(sizes).reduce((sum, size) => sum + size);
    yield atMost('Download before the first result, gzipped', total, 600, ' KB', detail.join(', '));
  });
