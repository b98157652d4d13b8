import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parts } from '../../web/state/figures.ts';
import { root, trios } from './trios.js';

const folder = mkdtempSync(join(tmpdir(), 'trios-latex-'));
after(() => rmSync(folder, { recursive: true }));

const gallery = readdirSync(join(root, 'web/gallery/examples'))
  .map((file) => `web/gallery/examples/${file}`)
  .filter((file) => trios(['check', file]).status === 0);

const exports = [
  ['encode', '--form', 'source'],
  ['types'],
  ['decompose'],
  ['decompose', '--form', 'monadic-duos', '--no-types'],
  ['decompose', '--form', 'first-order', '--no-types'],
  ['derive'],
  ['run', '--trace', '--steps', '3', '--form', 'trios', '--no-types'],
];

/** These take TeX longer. */
const allExports = [
  ...exports,
  ['decompose', '--trace', '--form', 'first-order', '--no-types'],
  ['export', '--to', 'tree'],
  ['export', '--to', 'sequence', '--open', '--steps', '60'],
];

function latex(args, input) {
  const { status, stdout, stderr } = trios([...args, '--format', 'latex'], input);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Gives the text of each page. Nothing may stick out of one. */
function compile(source) {
  writeFileSync(join(folder, 'export.tex'), source);
  const flags = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'export.tex'];
  const { status } = spawnSync('pdflatex', flags, { cwd: folder, stdio: 'ignore' });
  const log = readFileSync(join(folder, 'export.log'), 'latin1');
  assert.equal(status, 0, log.slice(-2000));
  assert.deepEqual(log.match(/^(Overfull|Missing character).*/gm), null);
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 26 };
  return execFileSync('pdftotext', ['export.pdf', '-'], options).split('\f').slice(0, -1);
}

const article = (body, preamble = '') =>
  `\\documentclass{article}\\usepackage{amssymb,tikz}${preamble}\\begin{document}\n${body}\\end{document}\n`;

test('every export of the gallery compiles, and fits the page', () => {
  assert.ok(gallery.length >= 15);
  const fragments = gallery.flatMap((file, i) =>
    (i % 4 === 0 ? allExports : exports).map((args) => latex([...args, file])),
  );
  assert.ok(compile(article(fragments.join('\n'))).length > gallery.length);
});

test('documents and slides compile on their own', () => {
  for (const args of exports) {
    for (const wrap of ['document', 'beamer']) {
      const pages = compile(latex([...args, 'web/gallery/examples/math-server.ho', '--wrap', wrap]));
      assert.match(pages[0], /Process|Types and their slices|Decomposition|Typing derivation|Reduction/);
    }
  }
  assert.match(
    compile(latex(['export', '-', '--to', 'tree', '--wrap', 'document'], 'out!<1>'))[0],
    /Who wakes/,
  );
});

test('a reduction on slides has one overlay for each step', () => {
  const file = 'web/gallery/examples/name-passing.ho';
  const pages = compile(latex(['run', file, '--trace', '--form', 'trios', '--no-types', '--wrap', 'beamer']));
  assert.equal(pages.length, 28);
  assert.match(pages[27], /finished after 27 steps/);
});

test('an author’s macro takes precedence', () => {
  const [page] = compile(article(latex(['encode', '-'], '0'), '\\newcommand{\\mstNil}{\\mbox{STOP}}'));
  assert.match(page, /STOP/);
});

test('the user’s text stays text', () => {
  const text = String.raw`a_b'!<"\\input{x} $%&#^~_}">. s <| my_label. é!<"λ 😀 ü">. c^~r!<1>`;
  const [page] = compile(latex(['encode', '-', '--no-types', '--wrap', 'document'], text));
  assert.match(page, /\\\\input\{x\} \$%&#\^~/);
  assert.match(page, /U\+1F600/);
});

/** The sizes of the last document's type, in points, and its colours. */
function inkOfLast() {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 };
  const xml = execFileSync('pdftohtml', ['-xml', '-i', '-zoom', '3', '-stdout', 'export.pdf'], options);
  const fonts = [...xml.matchAll(/<fontspec [^>]*size="(\d+)"[^>]*color="(#\w+)"/g)];
  return { sizes: fonts.map(([, size]) => size / 3), colours: new Set(fonts.map(([, , colour]) => colour)) };
}

const gallerySlides = (name, ...args) =>
  latex([...args, `web/gallery/examples/${name}.ho`, '--wrap', 'beamer']);

/** One deck of several, which share their preamble but for what pictures and proofs add. */
function oneDeck(decks) {
  const parts = decks.map((deck) => deck.split(/\\(?:begin|end)\{document\}\n/));
  const preamble = new Set(parts.flatMap(([lines]) => lines.split('\n')));
  return `${[...preamble].join('\n')}\n\\begin{document}\n${parts.map(([, body]) => body).join('')}\\end{document}\n`;
}

test('slides have the page’s colours, and no type under 8 pt', () => {
  const decks = ['math-server', 'choice-in-loop'].flatMap((name) =>
    [...allExports, ['run', '--trace', '--steps', '30', '--form', 'trios', '--no-types']].map((args) =>
      gallerySlides(name, ...args),
    ),
  );
  compile(oneDeck(decks));
  const { sizes, colours } = inkOfLast();
  assert.equal(Math.min(...sizes), 8);
  const tokens = readFileSync(join(root, 'web/styles/tokens.css'), 'utf8').toUpperCase();
  for (const [, colour] of decks[0].matchAll(/HTML[\]}]\{(\w{6})\}/g))
    assert.ok(tokens.includes(`#${colour}`), colour);
  assert.ok(colours.size >= 4);
});

const overlaysOf = (deck) => deck.split(/\\only<\d+>/).slice(1);

test('an overlay marks its step on both sides, and no thread moves within a frame', () => {
  const deck = gallerySlides('equality-service', 'run', '--trace', '--form', 'trios', '--no-types');
  const panes = overlaysOf(deck).map((overlay) => overlay.split('\\mstPane').slice(1));
  const marks = panes.map((both) => both.map((pane) => pane.split('\\mstRedex').length - 1).join(''));
  // Of its twelve steps, three mimic the source. Each is between two threads.
  assert.deepEqual(marks.toSorted(), ['00', ...Array(9).fill('02'), '22', '22', '22']);
  const rowOfLast = panes.map(([, pane]) =>
    pane.split('\n').findIndex((line) => line.includes('c_{10}}\\mstIn')),
  );
  assert.equal(deck.match(/begin\{frame\}/g).length, 1);
  assert.deepEqual(new Set(rowOfLast), new Set([rowOfLast[0]]));
  assert.ok(rowOfLast[0] > 0);
});

test('a state that is taller than a slide shows the threads that act', () => {
  const long = `(new s)( ${'s!<1>. '.repeat(30)}0 | ${'~s?(x). '.repeat(30)}0 )`;
  const flags = ['--trace', '--steps', '12', '--form', 'trios', '--no-types', '--wrap', 'beamer'];
  const deck = latex(['run', '-', ...flags], long);
  for (const overlay of overlaysOf(deck).slice(0, -1))
    assert.equal(overlay.split('\\mstPane')[2].split('\\mstRedex').length - 1, 2);
  assert.ok(compile(deck).every((page) => /\d+ more/.test(page)));
});

test('the breakdown has an overlay for each rule', () => {
  const pages = compile(gallerySlides('one-message', 'decompose', '--trace', '--no-types'));
  // D, the restriction, and a trio for each of `|`, two prefixes and two `0`.
  assert.equal(pages.length, 8);
  assert.match(pages[2], /3\. Parallel composition/);
  assert.match(pages[7], /degree 5/);
});

test('a derivation is a proof tree that has each rule once, however it is cut up', () => {
  const file = 'web/gallery/examples/choice-in-loop.ho';
  const rules = (text, pattern) => [...text.matchAll(pattern)].map(([, rule]) => rule).sort();
  const listed = rules(trios(['derive', file]).stdout, /^-- \(\d+\) by (\w+)/gm);
  assert.ok(listed.length > 20);
  for (const wrap of ['fragment', 'beamer'])
    assert.deepEqual(rules(latex(['derive', file, '--wrap', wrap]), /&\\mstRule\{(\w+)\}/g), listed);
});

test('the tree has each piece once, and each part of a chart has its headings', () => {
  const tree = gallerySlides('name-passing', 'export', '--to', 'tree', '--form', 'trios');
  assert.equal(new Set(tree.match(/ \(n\d+\) at /g)).size, 19);
  assert.equal(tree.match(/ \(n\d+\) at /g).length, 19);
  const pages = compile(gallerySlides('choice-in-loop', 'export', '--to', 'sequence', '--open'));
  assert.ok(pages.length > 1 && pages.every((page) => /Client/.test(page) && /Server/.test(page)));
  assert.match(pages.at(-1), /(?=.*outside)(?=.*out!.10)/s);
});

const figureOf = (text, parts, ...flags) =>
  latex(['export', '-', '--to', parts, '--no-types', ...flags], text);
const titlesOf = (deck) => [
  ...new Set(
    [...deck.matchAll(/begin\{frame\}\[t\]\{(.*)\}/g)].map(([, title]) => title.replace(/[\\{}]/g, '')),
  ),
];
const doubler = '(new s)( in?(x). s!<x> | ~s?(y). out!<2 * y> )';

test('a figure is one document with its parts in their order, and every part of the page’s is one', () => {
  const answers = ['--open', '--answers', '21', '--mark', '3'];
  const deck = figureOf(doubler, parts.toReversed().join(), '--wrap', 'beamer', ...answers);
  // The source and its run stand beside the others.
  assert.deepEqual(titlesOf(deck), [
    'Typing derivation',
    'Sequence chart',
    'Who wakes whom (first-order)',
    'Transcript',
    'Reduction',
    'Breakdown',
    'Decomposition',
    'Types and their slices',
  ]);
  const transcript = compile(deck).find((page) => page.startsWith('Transcript'));
  assert.match(transcript, /in\?\(21\)\s+out!.42/);
  const paper = figureOf(doubler, parts.join(), '--wrap', 'document', ...answers);
  assert.equal(paper.match(/\\section/g).length, parts.length);
  compile(paper);
});

test('the source’s run has the answers, and none of the bookkeeping', () => {
  for (const form of ['first-order', 'monadic-duos']) {
    const flags = ['--form', form, '--wrap', 'beamer', '--open', '--answers', '21'];
    const pages = compile(figureOf(doubler, 'source-run', ...flags));
    // Before the input, the message on s and the output, and at the end.
    assert.equal(pages.length, 4);
    assert.match(pages[1], /s!.21/);
    assert.match(pages[3], /finished after 3 steps/);
  }
});

test('a marked trio is marked in the decomposition and the tree, and its action in the source', () => {
  const marksIn = (part) =>
    figureOf(doubler, part, '--form', 'trios', '--mark', '3')
      .split('\n')
      .filter((line) => line.includes('\\mstRedex{') && !line.includes('providecommand'))
      .map((line) => line.slice(line.indexOf('\\mstRedex')).replace(/\\[a-zA-Z]+|[^\w]/g, ''));
  assert.match(String(marksIn('decomposition')), /^c_3xs_1xc_4$/);
  assert.match(String(marksIn('tree')), /^s_1x$/);
  assert.match(String(marksIn('source')), /^sx/);
  assert.doesNotMatch(figureOf(doubler, 'source,decomposition,tree'), /\\mstRedex\{/);
});

test('a wrong part, mark or answer is said once, and by name', () => {
  const refusal = (...flags) => {
    const { status, stderr } = trios(['export', '-', ...flags], doubler);
    assert.equal(status, 2);
    return stderr;
  };
  assert.match(refusal('--to', 'source,trees'), /no part `trees`.*source, slices/);
  assert.match(refusal('--to', 'go,tree'), /`go` alone/);
  assert.match(refusal('--to', ','), /no part/);
  assert.match(refusal('--to', 'tree', '--mark', '2,x'), /not `x`/);
  assert.match(refusal('--to', 'tree', '--mark', '8'), /no trio 8 to mark.*from 1 to 7/);
  assert.match(refusal('--to', 'go', '--mark', '2'), /only a figure/);
  assert.equal(refusal('--to', 'run,transcript', '--open', '--answers', 'true').match(/Answer 1/g).length, 1);
});

test('a fragment compiles where people paste it', () => {
  const text = '(new s)( s!<"#1", \\x -o x!<>> | ~s?(a, f). f k )';
  const fragments = allExports.map((args) => latex([...args, '-'], text));
  const places = [
    (tex) => `\\begin{frame}[allowframebreaks]{Title}\n${tex}\\end{frame}`,
    (tex) => `\\begin{frame}\\only<1>{\\resizebox{!}{1cm}{\\parbox{\\linewidth}{${tex}}}}\\end{frame}`,
  ];
  const frames = places.flatMap((place) => fragments.map(place)).join('\n');
  assert.match(
    compile(`\\documentclass{beamer}\\usepackage{tikz}\\begin{document}\n${frames}\\end{document}\n`).join(
      '',
    ),
    /"#1"/,
  );
  // In a macro's body, in a float, and without amssymb.
  const [source] = fragments;
  compile(
    `\\documentclass{article}\\newcommand{\\mine}{${source}}\\begin{document}\\begin{figure}\\mine\\end{figure}\\end{document}`,
  );
});

test('the user’s text stays text on slides, in proofs and in pictures', () => {
  const text = String.raw`(new s)( s!<"\\end{frame} #1 %]&">. s <| a_b | ~s?(x'). ~s |> { a_b: 0 } )`;
  const decks = [...allExports, ['run', '--trace']].map((args) =>
    latex([...args, '-', '--wrap', 'beamer'], text),
  );
  assert.match(compile(oneDeck(decks)).join(''), /"\\\\end\{frame\} #1 %\]&"/);
});
