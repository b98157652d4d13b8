/**
 * Makes the slips that a student makes in a correct program, follows the fixes that the engine offers, and counts
 * how that goes. A slip is an edit of the text: `{ kind, from, to, insert }`.
 */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorState } from '@codemirror/state';
import { closingBrackets, typed } from '../../web/editor/brackets.ts';
import { language } from '../../web/editor/language.ts';
import { filesIn, root } from '../../web/scripts/system.ts';

const lexemes = /--.*|"(?:\\.|[^"\\])*"|[νλμ]|\p{L}[\p{L}\p{M}\d_']*|\d+|<\||\|>|->|-o\b|[=<>!]=|\S/gu;
const keywords = new Set(
  'type name val proc new rec if then else run and or not true false end ν λ μ'.split(' '),
);
const keyRows = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const mostFixes = 4;

/** The same for the same numbers, so that a failure can be had again. */
const mix = (...numbers) =>
  numbers.reduce((sum, n) => Math.imul(sum ^ (sum >>> 15) ^ n, 2654435761) >>> 0, 1) >>> 8;

function neighbour(letter) {
  const row = keyRows.find((keys) => keys.includes(letter.toLowerCase()));
  if (!row) return letter;
  const at = row.indexOf(letter.toLowerCase());
  const key = row[at + 1] ?? row[at - 1];
  return letter === letter.toLowerCase() ? key : key.toUpperCase();
}

/** A letter is doubled, dropped, swapped with the next, or typed on the key beside it. */
function misspelt(word, seed) {
  const at = mix(seed, 1) % word.length;
  const [start, letter, rest] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const ways = [
    letter + letter + rest,
    rest,
    (rest[0] ?? '') + letter + rest.slice(1),
    neighbour(letter) + rest,
  ]
    .map((end) => start + end)
    .filter((way) => way !== word && /^\p{L}/u.test(way));
  return ways[mix(seed, 2) % ways.length];
}

/** Each sign left out, each `~` or bar forgotten, and each name or label misspelt in one way. */
export function slipsOf(text) {
  return [...text.matchAll(lexemes)].flatMap(({ 0: token, index: from }) => {
    const to = from + token.length;
    if (/^(--|"|\d)/.test(token) || keywords.has(token)) return [];
    if (token === '~') return [{ kind: 'bar', from, to, insert: '' }];
    if (token.includes('\u0304')) return [{ kind: 'bar', from, to, insert: token.replace('\u0304', '') }];
    if (/^\p{L}/u.test(token))
      return [{ kind: 'word', from, to, insert: misspelt(token, mix(from, text.length)) }];
    // Two spaces in a row would give the place away.
    const spaced = text[from - 1] === ' ' && text[to] === ' ';
    return [{ kind: 'sign', from, to: spaced ? to + 1 : to, insert: '' }];
  });
}

/** Some pairs of slips that do not touch. */
export function pairsOf(text, count) {
  const slips = slipsOf(text);
  const pick = (...salt) => slips[mix(text.length, ...salt) % slips.length];
  return Array.from({ length: count }, (_, i) =>
    [pick(i, 1), pick(i, 2)].sort((a, b) => a.from - b.from),
  ).filter(([first, second]) => first.to < second.from);
}

export const edited = (text, edits) =>
  edits.reduceRight(
    (result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to),
    text,
  );

/** What the editor holds after these keys. It closes brackets itself, and a closer that is never typed stays. */
export function typedOut(keys) {
  const start = EditorState.create({ extensions: [language, closingBrackets] });
  const write = (state, text) => state.update(state.replaceSelection(text)).state;
  // Only a bracket does more than insert itself, so the keys between two brackets go in together.
  const press = (state, run, i) => (i % 2 === 1 ? typed(state, run).at(-1).state : write(state, run));
  return keys
    .split(/([()[\]{}<>⟨⟩])/)
    .reduce(press, start)
    .doc.toString();
}

/** The gallery and the protocols, without the comments at their heads. */
export function programs() {
  const files = [
    ...filesIn(['web/gallery/examples', 'tests/courses/protocols'], /\.ho$/),
    'tests/courses/open/post-office.ho',
  ];
  return files.map((file) => ({
    file,
    text: readFileSync(join(root, file), 'utf8')
      .replace(/^(--.*\n)+\n*/, '')
      .trimEnd(),
  }));
}

const lineAt = (text, offset) => text.slice(0, offset).split('\n').length;

export function createStudent(engine) {
  /** The typed term in HO, with bound names numbered, so that two texts of one program have the same. */
  function identity() {
    const { lines } = engine.call('lines', {
      view: 'ho',
      first: 0,
      count: 5000,
      width: 100_000,
      types: true,
    });
    const names = new Map();
    let previous = '';
    const spell = ({ text, bar, sub, binder }) => {
      const isFree = previous === 'name';
      previous = text.trim() || previous;
      if (binder === undefined) return text;
      if (!names.has(binder)) names.set(binder, isFree ? text + (sub ?? '') : `#${names.size}`);
      return (bar ? '~' : '') + names.get(binder);
    };
    return lines
      .flatMap(({ tokens }) => tokens.map(spell))
      .join('')
      .replace(/\s+/g, ' ');
  }

  /** The messages are in the order in which the page shows them. */
  function read(text) {
    const { ok, diagnostics } = engine.call('analyse', { text, form: 'trios' });
    const urgency = ({ severity, warns, fixes }) =>
      severity === 'error' ? 2 : Number(warns ?? fixes.length > 0);
    const messages = diagnostics.toSorted((a, b) => urgency(b) - urgency(a));
    return {
      text,
      ok,
      messages,
      fixes: messages.flatMap(({ fixes }) => fixes),
      program: ok ? identity() : null,
    };
  }

  const take = (said, fix) =>
    read(
      edited(
        said.text,
        fix.edits.map(({ text, ...range }) => ({ ...range, insert: text })),
      ),
    );
  const errorOf = ({ text, messages: [error] }) => `${error.code} on line ${lineAt(text, error.from)}`;

  /** `write` is how the keys become a text. Gives nothing if the slips leave the program as it was. */
  function attempt(original, slips, write) {
    const first = read(write(edited(original.text, slips)));
    if (first.program === original.program) return null;
    const results = first.fixes.map((fix) => ({ fix, said: take(first, fix) }));
    // With two slips, a fix may leave the error that one of them gives alone.
    const alone = slips.length > 1 ? slips.map((slip) => read(write(edited(original.text, [slip])))) : [];
    const isOld = (said) => !first.ok && alone.some((other) => !other.ok && errorOf(other) === errorOf(said));
    let last = results[0]?.said ?? first;
    for (let taken = 1; taken < mostFixes && last.fixes.length > 0; taken++) last = take(last, last.fixes[0]);
    const [message] = first.messages;
    return {
      first,
      slips,
      onLine:
        message !== undefined &&
        slips.some(({ from }) => lineAt(original.text, from) === lineAt(first.text, message.from)),
      restored: last.program === original.program,
      harmful: results.filter(({ said }) => !said.ok && !isOld(said)).map(({ fix }) => fix.title),
    };
  }

  return { read, attempt };
}

/** Every `stride`-th single slip of each program that is accepted, and `pairs` pairs of slips. */
export function sweep(engine, { stride, pairs }) {
  const student = createStudent(engine);
  const cases = programs()
    .map(({ text }) => student.read(text))
    .filter(({ ok }) => ok);
  const run = (choose, write) =>
    cases.flatMap((original) =>
      choose(original.text).flatMap((slips) => student.attempt(original, slips, write) ?? []),
    );
  const singles = (text) =>
    slipsOf(text)
      .filter((_, i) => (i + text.length) % stride === 0)
      .map((slip) => [slip]);
  const doubles = (text) => pairsOf(text, pairs);
  const asItIs = (text) => text;
  return {
    'single slips, in the text': run(singles, asItIs),
    'single slips, typed': run(singles, typedOut),
    'pairs, in the text': run(doubles, asItIs),
    'pairs, typed': run(doubles, typedOut),
  };
}

export function ratesOf(results) {
  const share = (test) => results.filter(test).length / results.length;
  return {
    slips: results.length,
    onLine: share(({ onLine }) => onLine),
    restored: share(({ restored }) => restored),
    silent: results.filter(({ first }) => first.messages.length === 0).length,
    harmful: results.filter(({ harmful }) => harmful.length > 0).length,
  };
}

/** A sample may miss the rates of the whole sweep by `tolerance`. */
export function assertRates(t, results, tolerance = 0) {
  for (const [title, tried] of Object.entries(results)) {
    const rates = ratesOf(tried);
    t.diagnostic(`${title}: ${JSON.stringify(rates)}`);
    const harmed = tried.filter(({ harmful }) => harmful.length > 0);
    const shown = JSON.stringify(harmed.map(({ first, harmful }) => [first.text, harmful]));
    if (title.startsWith('single')) {
      assert.equal(harmed.length, 0, shown);
      assert.ok(rates.onLine >= 0.95 - tolerance, title);
      assert.ok(rates.restored >= 0.85, title);
    } else {
      // Two slips can give an error that neither gives alone, so a right fix is now and then counted as harmful.
      assert.ok(harmed.length <= Math.ceil(rates.slips / 100), shown);
      assert.ok(
        harmed.every(({ first }) => !first.ok),
        shown,
      );
    }
  }
}
