/** Holds the engine to web/engine/protocol.ts. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { parts } from '../../web/state/figures.ts';
import { newEngine } from './engine.js';
import { operations, resolved, unseen } from './schema.js';

const engine = await newEngine();

function ask(operation, request = {}) {
  const { checkRequest, checkAnswer } = operations[operation];
  assert.equal(checkRequest(request), '', `the request of ${operation}`);
  const answer = engine.call(operation, request);
  assert.equal(checkAnswer(answer), '', `the answer of ${operation}`);
  return answer;
}

const choicesOf = (operation, field) => resolved(operations[operation].request.properties[field]).enum;
const views = choicesOf('lines', 'view');
const layoutOf = (view, types = false) => ({ view, width: 60, types, rule: 4 });
const linesOf = (view, types) => ask('lines', { ...layoutOf(view, types), first: 0, count: 60 });

/** For each operation, how to ask it about a text that has been analysed. They run in this order. */
const tour = {
  analyse: (text, form) => ask('analyse', { text, form }),
  convert: (text) => choicesOf('convert', 'to').map((to) => ask('convert', { text, to })),
  decode: (text) => ask('decode', { base64: Buffer.from(text).toString('base64') }),
  command(text, form) {
    const flags = { format: 'latex', wrap: 'beamer', noTypes: true, json: true, trace: true };
    const steps = { steps: 1, seed: 1, path: [[0, 1]], open: true, answers: '1', states: 1, full: true };
    assert.notEqual(ask('command', { name: 'run', text, form, ...flags, ...steps }).exit, 2);
  },
  badges: (text) => ask('badges', { from: 0, to: text.length }),
  hover: () => ask('badges', { from: 0, to: 2000 }).map(({ from }) => ask('hover', { offset: from })),
  graph: () => ask('graph'),
  card() {
    const oneOfEachRule = new Map(engine.call('graph', {}).pieces.map(({ rule, piece }) => [rule, piece]));
    for (const piece of oneOfEachRule.values()) ask('card', { piece });
  },
  ruleCard: () => [0, 1, 2].map((rule) => ask('ruleCard', { rule })),
  // It measures every form, whichever is on show.
  compare: (_, form) => form === forms[0] && ask('compare'),
  derive() {
    for (const of of choicesOf('derive', 'of')) {
      for (const id of ask('derive', { of }).premises) ask('derive', { of, id });
    }
  },
  annotate: () => ask('annotate'),
  addPartner: () => ask('addPartner'),
  replay: (text, form) =>
    [{ text, form }, {}].map((of) =>
      ask('replay', { path: [[0, 2]], ahead: 3, seed: 1, listening: true, ...of }),
    ),
  fire: () => choicesOf('fire', 'side').map((side) => ask('fire', { side, choice: 0 })),
  lines: () => views.map((view) => linesOf(view, view === 'ho')),
  blockOnLine: () => ask('blockOnLine', { ...layoutOf('decomposition'), line: 0 }),
  blockNamed: () => ask('blockNamed', { ...layoutOf('decomposition'), key: tour.blockOnLine()?.key ?? '' }),
  locate(text) {
    ask('locate', { view: 'decomposition', offset: text.trimEnd().length });
    ask('locate', { view: 'run-target', offset: 0, thread: 1 });
  },
  advance: () =>
    choicesOf('advance', 'unit').map((unit) => ask('advance', { count: 40, unit, seed: 1, listening: true })),
  answer() {
    const { offers } = ask('advance', { count: 0, unit: 'step' });
    const samples = { Int: '1', Bool: 'true', Str: 'text' };
    const values =
      offers[0]?.labels.slice(0, 1).concat(offers[0].fields.map(({ type }) => samples[type])) ?? [];
    assert.equal('state' in ask('answer', { offer: 0, values, listening: true, seed: 1 }), offers.length > 0);
  },
  transcript: () => ask('transcript', { count: 5 }),
  retreat: () => ask('retreat'),
  seek: () => ask('seek', { position: 3 }),
  timeline: () => ask('timeline', { first: 0, count: 40 }),
  chart: () => ask('chart', { first: 0, count: 40, bookkeeping: true }),
  recordAnswers: () => ask('recordAnswers', { values: ['1'], seed: 1, listening: true }),
  verify: () => ask('verify', { states: 30 }),
  verifyMore: () => ask('verifyMore', { work: 2 }),
};

const needNoProgram = ['analyse', 'convert', 'decode', 'command'];

function takeTour(text, form) {
  const { ok } = tour.analyse(text, form);
  for (const [operation, visit] of Object.entries(tour).slice(1)) {
    if (ok || needNoProgram.includes(operation)) visit(text, form);
  }
}

/** What the engine lists as it refuses a request. */
function listedFor(operation, request) {
  try {
    engine.call(operation, request);
  } catch ({ message }) {
    const [, list] = message.match(/(?:There are|one of): (.*)/) ?? assert.fail(message);
    return [...list.matchAll(/`(.*?)`/g)].map(([, word]) => word);
  }
  assert.fail(`${operation} took ${JSON.stringify(request)}`);
}

const sorted = (words) => words.toSorted();

test('the engine, the protocol and this test know the same operations', () => {
  assert.deepEqual(sorted(listedFor('nothing', {})), sorted(Object.keys(operations)));
  assert.deepEqual(sorted(Object.keys(tour)), sorted(Object.keys(operations)));
});

test('the forms are the core’s, in its order', () => {
  assert.deepEqual(listedFor('analyse', { text: '0', form: '' }), forms);
  ask('analyse', { text: '0', form: forms[0] });
  assert.deepEqual(
    ask('compare').map(({ form }) => form),
    forms,
  );
});

const valid = { string: 'AAAA', number: 0, boolean: false, array: [] };
const invalid = { string: [1], number: ['1', -1, 0.5], boolean: [0], array: [{}, [[0]], [[0, '1']]] };

for (const [operation, { request }] of Object.entries(operations)) {
  test(`${operation} takes the protocol’s fields, and refuses an unknown, missing or ill-typed one`, () => {
    ask('analyse', { text: '0', form: forms[0] });
    ask('verify', { states: 1 });
    const fields = Object.entries(request.properties ?? {}).map(([name, field]) => [name, resolved(field)]);
    const whole = Object.fromEntries(
      fields.map(([name, field]) => [name, field.enum?.[0] ?? valid[field.type]]),
    );
    const withValue = (name, value) => ({ ...whole, [name]: value });
    assert.deepEqual(sorted(listedFor(operation, withValue('unknown', 0))), sorted(Object.keys(whole)));
    // A judgement's number cannot be guessed.
    delete whole.id;
    ask(operation, whole);
    for (const [name, field] of fields) {
      const refused = (value) =>
        assert.throws(
          () => engine.call(operation, withValue(name, value)),
          new RegExp(`\`${name}\` must be`),
        );
      for (const value of [null, ...invalid[field.type]]) refused(value);
      if (request.required?.includes(name)) refused(undefined);
      else engine.call(operation, withValue(name, undefined));
      if (field.enum && operation !== 'command')
        assert.deepEqual(sorted(listedFor(operation, withValue(name, ''))), sorted(field.enum));
    }
  });
}

test('command knows each word of the protocol, and takes another for wrong usage', () => {
  for (const field of ['name', 'form', 'to', 'format', 'wrap']) {
    const exitFor = (word) => engine.call('command', { name: 'run', text: '0', [field]: word }).exit;
    const words = field === 'to' ? ['go', ...parts, parts.join()] : choicesOf('command', field);
    for (const word of words) assert.equal(exitFor(word), 0, word);
    assert.equal(exitFor('unknown'), 2);
  }
});

/** For the fields that no case has. */
const rarities = {
  'a run that ends in an error': () => takeTour('out!<1 / 0>', forms[0]),
  'a conversation': () => takeTour('s?(n, b, w). s |> { l: s!<n + 1, not b, w == ""> }', forms[0]),
  'what rests at the end': () => takeTour('(new a : <>, b : <>)(a!<> | b?())', forms[0]),
  'a state that is too large to show'() {
    const text = `(new a : <() -> proc>)
      (a!<{{0}}> | rec X(n = 0). if n < 60 then a?(f). (a!<{{ run f | run f }}> | X(n + 1)) else 0)`;
    ask('analyse', { text, form: forms[0] });
    ask('advance', { count: 200, unit: 'source' });
    assert.match(linesOf('run-source').refusal, /too large/);
  },
};

test('every answer has the protocol’s fields and no others, and each field is in some answer', async (t) => {
  for (const file of filesIn(['tests/cases', 'web/gallery'], /\.ho$/)) {
    await t.test(file, () => {
      for (const form of forms) takeTour(readFileSync(file, 'utf8'), form);
    });
  }
  for (const [name, visit] of Object.entries(rarities)) await t.test(name, visit);

  // Only a faulty decomposition differs from its source. Its finding is written like that of a stuck state.
  const { stuck, difference } = resolved({ $ref: 'Verification' }).properties;
  assert.equal(difference.$ref, stuck.items.$ref);
  assert.match(readFileSync('core/json/runs.cpp', 'utf8'), /json\.object\("difference"/);
  assert.deepEqual([...unseen], ['Verification.difference']);
});
