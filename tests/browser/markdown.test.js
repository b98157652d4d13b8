/** Fenced blocks and elements, after reveal.js's Markdown, pandoc or nothing has had its way with them. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { click, isOn, printedPages, reaches, serveDeck } from './decks.js';
import { drawn, isWhole } from './figures.js';
import { eventually, newPage, site } from './harness.js';
import { holds, host, oneMessage } from './sharing.js';

const types = { js: 'text/javascript', css: 'text/css' };
const plugins = ['markdown', 'notes', 'search', 'zoom'].map((name) => `plugin/${name}/${name}.js`);
for (const file of ['dist/reveal.js', 'dist/reveal.css', 'dist/reset.css', ...plugins]) {
  const body = readFileSync(`node_modules/reveal.js/${file}`);
  site.files.set(`/reveal/${file}`, { type: types[file.split('.').at(-1)], body });
}
// The theme that pandoc names would fetch fonts from another host.
site.files.set('/reveal/dist/theme/black.css', {
  type: 'text/css',
  body: '.reveal-viewport { background: #191919 } .reveal { color: #fff; font-size: 40px }',
});

const script = `<script src="${site.address}trios-reveal.js"></script>`;
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\``;
const withBlankLine = '(new s)( s!<1>\n\n| ~s?(x) )';
const element = `<trios-playground tab="run" style="height: 9em">
  <script type="text/plain">\n${withBlankLine}\n  </script>\n</trios-playground>`;
const frameOf = (page, index) => page.locator('trios-playground').nth(index).locator('iframe').contentFrame();

const pandoc = (input, ...flags) =>
  execFileSync('pandoc', ['-s', '--metadata=pagetitle:Deck', '-V', `header-includes=${script}`, ...flags], {
    input,
    encoding: 'utf8',
  });

const slides = (separator) =>
  [
    `## First {#first}\n\n${fence('{.trios figure=source-run,run step=1}', withBlankLine)}`,
    `## Second {#second}\n\n${element}\n\nAfter the element`,
    `## Third {#third}\n\n${fence('trios', `--| figur: run\n${oneMessage}`)}`,
    `## Fourth {#fourth}\n\n${fence('trios', '--| figure: run\ns!<1 + true>')}`,
    '## End {#end}',
  ].join(separator);

async function presents(page) {
  const figure = await drawn(frameOf(page, 0));
  await isWhole(figure);
  await reaches(page, 'first', 1);
  await click(page, 5);
  await reaches(page, 'first', 6);
  await click(page, 1);
  await isOn(page, 'second');
  await holds(frameOf(page, 1), withBlankLine);
  assert.ok(await page.getByText('After the element', { exact: true }).isVisible());
  await click(page, 6);
  await reaches(page, 'second', 6);
  await click(page, 1);
  await page.getByText(/There is no option “figur”/).waitFor();
  await click(page, 1);
  await frameOf(page, 3)
    .getByText(/cannot show this figure\. Line 1, column \d+/)
    .waitFor();
  await reaches(page, 'fourth', 0);
  await click(page, 1);
  await isOn(page, 'end');
}

for (const order of ['RevealTrios, RevealMarkdown', 'RevealMarkdown, RevealTrios']) {
  test(`reveal.js’s Markdown has figures and elements, with the plugins as ${order}`, async (t) => {
    const markdown = slides('\n\n---\n\n').replace(/\{#(\w+)\}/g, '\n<!-- .slide: id="$1" -->');
    site.files.set('/deck.md', { type: 'text/plain', body: markdown });
    const page = await host(
      t,
      `<link rel="stylesheet" href="reveal/dist/reveal.css">
      <div class="reveal"><div class="slides"><section data-markdown="deck.md"></section></div></div>
      <script src="reveal/dist/reveal.js"></script><script src="reveal/plugin/markdown/markdown.js"></script>
      ${script}<script>Reveal.initialize({ plugins: [${order}] })</script>`,
    );
    await presents(page);
  });
}

test('pandoc’s slides need only the script; a figure takes their colours, and they print', async (t) => {
  const body = pandoc(slides('\n\n'), '-t', 'revealjs', '-V', 'revealjs-url=reveal');
  site.files.set('/pandoc.html', { type: 'text/html', body });
  const page = await newPage(t);
  await page.goto(`${site.origin}/pandoc.html`);
  assert.equal(
    await (await drawn(frameOf(page, 0))).evaluate(() => document.documentElement.dataset.theme),
    'dark',
  );
  await presents(page);
  const pages = await printedPages(t, `${site.origin}/pandoc.html`);
  assert.deepEqual(
    pages.slice(0, 6).map((text) => /Step(\d)/.exec(text)?.[1]),
    [...'123456'],
  );
  assert.match(pages.at(-3), /Thereisnooption/);
  assert.match(pages.at(-2), /cannotshow.*Line1,column8/);
});

test('in lecture notes a figure takes the height that it needs, and its text stays text', async (t) => {
  const hostile = '</script></code></trios-playground><img src=x onerror=alert(1)>';
  const notes = `${fence('trios', `--| figure: source\nout!<"${hostile}">`)}\n\nText\n\n${fence('trios', oneMessage)}`;
  const page = await host(t, pandoc(notes, '-f', 'gfm').replace('trios-reveal', 'trios-embed'));
  assert.ok((await (await drawn(frameOf(page, 0))).innerText()).replace(/\n/g, '').includes('onerror'));
  assert.equal(await page.locator('img').count(), 0);
  const figure = await drawn(frameOf(page, 1));
  const { height } = await figure.locator('.figure-body').boundingBox();
  await eventually(async () =>
    assert.ok(Math.abs((await page.locator('trios-playground').nth(1).boundingBox()).height - height) < 1),
  );
  assert.ok(height < 440);
});

test('an inlined script never embeds its own page, and is told where the playground is', async (t) => {
  const inlined = `<script>${readFileSync('dist/trios-embed.js', 'utf8')}</script><pre class="trios">0</pre>`;
  const page = await newPage(t);
  await page.goto(serveDeck(inlined, '/talk/index.html'));
  await page.getByText(/Say where the playground is/).waitFor();
  assert.equal(page.frames().length, 1);
  await page.goto(
    serveDeck(`<meta name="trios-playground" content="${site.address}">${inlined}`, '/talk/index.html'),
  );
  await drawn(frameOf(page, 0));
});
