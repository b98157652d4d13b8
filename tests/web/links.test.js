import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { forms } from '../../web/engine/protocol.ts';
import { readFragment } from '../../web/links/fragment.ts';
import { linkDefaults } from '../../web/links/stored.ts';
import { pack, sizeLimit } from '../../web/links/v1.ts';
import { filesIn } from '../../web/scripts/system.ts';
import { lengthOf, withLength } from '../../web/state/path.ts';
import { sideChoices, themes } from '../../web/state/snapshot.ts';
import { tabs } from '../../web/state/tabs.ts';

const runs = { numRuns: Number(process.env.RUNS ?? 500), seed: Number(process.env.SEED ?? 1) };
const holds = (...parts) => fc.assert(fc.property(...parts), runs);

const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit));
const texts = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: anyUnit }),
  fc.lorem({ maxCount: 900 }),
);
const paths = fc.array(fc.tuple(fc.nat(99), fc.integer({ min: 1, max: 1e6 })));
const optional = (values) => fc.option(values, { nil: undefined });
const snapshots = fc
  .record(
    {
      text: texts,
      form: fc.constantFrom(...forms),
      tab: fc.constantFrom(...tabs),
      theme: fc.constantFrom(...themes),
      badges: fc.boolean(),
      types: fc.boolean(),
      path: paths,
      split: fc.integer({ min: 20, max: 70 }),
      rule: optional(fc.nat()),
      chosen: optional(fc.nat()),
      folds: fc.dictionary(fc.lorem(), fc.boolean(), { noNullPrototype: true }),
      sides: fc.constantFrom(...sideChoices),
      seed: optional(fc.integer({ min: 0, max: 2 ** 32 - 1 })),
      listening: fc.boolean(),
      groups: optional(fc.array(fc.nat())),
      premises: fc.dictionary(fc.lorem(), fc.nat(), { noNullPrototype: true }),
    },
    { noNullPrototype: true },
  )
  .map((chosen) => ({ ...linkDefaults, ...chosen }));

const subjectOf = (fragment) => readFragment(fragment).subject;
const byZlib = (json) => `#v1=${gzipSync(json).toString('base64url')}`;

test('a link gives back its snapshot, and has only letters, digits, - and _', () => {
  holds(snapshots, (snapshot) => {
    const data = pack(snapshot);
    assert.match(data, /^[\w-]+A$/);
    assert.deepEqual(subjectOf(`#v1=${data}`), { kind: 'snapshot', snapshot });
  });
});

test('zlib reads what we write, and we read what zlib writes', () => {
  holds(snapshots, (snapshot) => {
    assert.deepEqual(
      { ...linkDefaults, ...JSON.parse(gunzipSync(Buffer.from(pack(snapshot), 'base64url'))) },
      snapshot,
    );
    assert.deepEqual(subjectOf(byZlib(JSON.stringify(snapshot))).snapshot, snapshot);
  });
});

test('a link that is cut anywhere says that it is cut', () => {
  holds(snapshots, fc.nat(), (snapshot, place) => {
    const whole = `v1=${pack(snapshot)}`;
    assert.match(subjectOf(whole.slice(0, 1 + (place % (whole.length - 1)))).message, /cut short or damaged/);
  });
});

test('a link with a character changed, added or lost opens the same or says that it is damaged', () => {
  holds(snapshots, fc.nat(), fc.nat(2), fc.stringMatching(/^[\w-]{0,2}$/), (snapshot, place, lost, added) => {
    const data = pack(snapshot);
    const at = place % data.length;
    const subject = subjectOf(`#v1=${data.slice(0, at)}${added}${data.slice(at + lost)}`);
    if (subject.kind === 'error') assert.match(subject.message, /damaged/);
    else assert.deepEqual(subject.snapshot, snapshot);
  });
});

test('no fragment makes the reader throw', () => {
  const starts = fc.constantFrom('', 'v1=', 'v1=H4sIAAAAAAAAA', 'code=', 'code%3D', 'example=', 'embed&');
  const pieces = fc.constantFrom(
    '%',
    '%2',
    '%25',
    '%E2',
    '%80',
    '&',
    '=',
    'step',
    'panes',
    '__proto__',
    ',',
    'A',
  );
  holds(starts, fc.oneof(texts, fc.string({ unit: pieces }), fc.base64String()), (start, rest) => {
    assert.match(subjectOf(start + rest).kind, /^(none|snapshot|example|error)$/);
  });
});

test('sound gzip around JSON of the wrong shape is refused', () => {
  const wrong = [
    { text: 1 },
    { form: 'solos' },
    { tab: null },
    { badges: 1 },
    { split: 99 },
    { rule: -1 },
    { seed: 2 ** 32 },
    { sides: 'neither' },
    { folds: { a: 1 } },
    { groups: [null] },
    { premises: null },
    { path: [[0]] },
    { path: [[-1, 1]] },
  ];
  const others = ['null', '[]', '{}', '{"text":"0"', Buffer.from('{"text":"\xff"}', 'latin1')];
  for (const json of [...wrong.map((fields) => JSON.stringify({ text: '0', ...fields })), ...others]) {
    assert.match(subjectOf(byZlib(json)).message, /damaged/, String(json));
  }
  assert.deepEqual(subjectOf(byZlib('{"text":"0","later":1}')).snapshot, { ...linkDefaults, text: '0' });
});

const manglings = {
  'percent-encoded': encodeURIComponent,
  'percent-encoded twice': (link) => encodeURIComponent(encodeURIComponent(link)),
  'with - and _ escaped': (link) => link.replaceAll('-', '%2D').replaceAll('_', '%5f'),
  'escaped for Markdown': (link) => link.replaceAll('_', '\\_'),
  'escaped for HTML': (link) => link.replaceAll('&', '&amp;'),
  'wrapped by a mail program': (link) => encodeURI(link.replace(/.{20}/g, '$&\r\n ')),
  ...Object.fromEntries(
    ['.', ').', ',', '!?', '%3E', '**', '_', '%E2%80%9D', '%E3%80%82', '=='].map((end) => [
      `followed by ${end}`,
      (link) => link + end,
    ]),
  ),
};

for (const [name, mangle] of Object.entries(manglings)) {
  test(`a link survives being ${name}`, () => {
    holds(snapshots, fc.constantFrom('', '&form=monadic-duos&step=7&embed'), (snapshot, options) => {
      const link = `v1=${pack(snapshot)}${options}`;
      assert.deepEqual(readFragment(mangle(link)), readFragment(link));
    });
    assert.deepEqual(subjectOf(mangle('example=name-passing')), { kind: 'example', id: 'name-passing' });
  });
}

test('the size limit is exact, and a bomb is refused before its damaged end is reached', () => {
  const ofSize = (size) => `{"text":"${' '.repeat(size - 11)}"}`;
  assert.equal(subjectOf(byZlib(ofSize(sizeLimit))).kind, 'snapshot');
  assert.match(subjectOf(byZlib(ofSize(sizeLimit + 1))).message, /too large/);
  const bomb = gzipSync(ofSize(8 * sizeLimit));
  bomb.fill(0xff, bomb.length >> 2);
  bomb.writeUInt32LE(20, bomb.length - 4);
  assert.match(subjectOf(`#v1=${bomb.toString('base64url')}`).message, /too large/);
  assert.throws(() => pack({ ...linkDefaults, text: ' '.repeat(sizeLimit) }), /too large/);
});

test('the links of the paper’s examples are well within 2,000 characters', () => {
  for (const file of filesIn(['tests/cases/paper'], /\.ho$/)) {
    assert.ok(
      pack({ ...linkDefaults, text: readFileSync(file, 'utf8'), path: [[0, 27]] }).length < 800,
      file,
    );
  }
});

test('#code= gives back any text, and takes hand-written & and %', () => {
  holds(fc.string({ unit: 'binary' }), (text) => {
    const link = `code=${encodeURIComponent(text)}&tab=run`;
    const expected = {
      subject: { kind: 'snapshot', snapshot: { ...linkDefaults, text } },
      options: { tab: 'run' },
      ignored: [],
    };
    assert.deepEqual(readFragment(link), expected);
    assert.deepEqual(readFragment(encodeURIComponent(link)), expected);
  });
  const byHand = 'name%20s:&{a:end}%20out!%3C7%20%%202+1,a&&step%3E';
  assert.equal(subjectOf(`#code=${byHand}&embed`).snapshot.text, 'name s:&{a:end} out!<7 % 2+1,a&&step>');
  for (const cut of ['%', '%C', '%CE', '%CE%B'])
    assert.match(subjectOf(`#code=a${cut}`).message, /cut short/);
});

test('options are read, and those that make no sense are reported', () => {
  const { options, ignored } = readFragment(
    '#example=x&form=duos&step=7&embed=&panes=view,types&font=999&tab=ru&x',
  );
  assert.deepEqual(options, { form: 'duos', step: 7, embed: true, panes: ['view', 'types'] });
  assert.deepEqual(ignored, ['font=999', 'tab=ru', 'x']);
  assert.match(subjectOf('#v2=AAAA').message, /newer release/);
});

test('a path is cut or padded to a length', () => {
  const choices = (path) => path.flatMap(([choice, count]) => Array(count).fill(choice));
  holds(fc.array(fc.tuple(fc.nat(3), fc.nat(4))), fc.nat(40), (path, length) => {
    assert.deepEqual(
      choices(withLength(path, length)),
      [...choices(path), ...Array(length).fill(0)].slice(0, length),
    );
    assert.equal(lengthOf(path), choices(path).length);
  });
});

test('every example that a link may name is still the same program, apart from comments and layout', () => {
  const { examples } = JSON.parse(readFileSync('tests/browser/frozen-links.json', 'utf8'));
  const now = filesIn(['web/gallery/examples'], /\.ho$/).map((file) => {
    const program = readFileSync(file, 'utf8').replace(/--.*|\s/g, '');
    return [basename(file, '.ho'), createHash('sha256').update(program).digest('hex').slice(0, 12)];
  });
  assert.deepEqual(Object.fromEntries(now), examples);
});
