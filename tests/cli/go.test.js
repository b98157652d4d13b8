/** The Go back end, judged by Go's own compiler, gofmt, vet and race detector. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { env, GoModule, goText } from './go.js';
import { inputFor, openRun, sendsIn } from './open-run.js';
import { root, trios } from './trios.js';

const read = (file) => readFileSync(join(root, file), 'utf8');
const example = (name) => read(`web/gallery/examples/${name}.ho`);

function built(t, texts, ...flags) {
  const module = new GoModule(texts);
  t.after(module.remove);
  assert.equal(module.gofmt() + module.build(...flags) + module.vet(), '');
  return module;
}

/** Each row is a program, its input, what it prints, and optionally its exit status and its message. */
function behave(t, rows, inForms = ['first-order']) {
  const all = rows.flatMap((row) => inForms.map((form) => [form, ...row]));
  const texts = [...new Set(all.map(([form, text]) => goText(text, form)))];
  const module = built(t, texts);
  for (const [form, text, input, lines, exit = 0, message = /^$/] of all) {
    const { status, stdout, stderr } = module.run(texts.indexOf(goText(text, form)), input);
    const printed = stdout.split('\n').slice(0, -1);
    assert.deepEqual({ form, text, printed, status }, { form, text, printed: lines, status: exit });
    assert.match(stderr, message, `${form}: ${text}`);
  }
}

test('the library passes gofmt and go vet under each build tag', () => {
  const options = {
    cwd: join(root, 'core/go/library'),
    env: { ...env, GO111MODULE: 'off', GOFLAGS: '' },
    encoding: 'utf8',
  };
  for (const [tool, ...args] of [
    ['gofmt', '-d', '.'],
    ['go', 'vet', '.'],
    ['go', 'vet', '-tags', 'counting', '.'],
  ]) {
    const { status, stdout, stderr } = spawnSync(tool, args, options);
    assert.deepEqual({ args, status, said: stdout + stderr }, { args, status: 0, said: '' });
  }
});

test('a program carries only the library that it uses, whatever its own names and strings say', () => {
  const go = goText('(new s)( s!<"sort.Slice(", 2> | ~s?(read, more). out!<read, more + 1> )');
  const functions = [...go.matchAll(/^func ([a-z]+)\(/gim)].map(([, name]) => name);
  assert.deepEqual(functions, ['main', 'watch', 'quote', 'plus', 'stop']);
  assert.equal(/import \((.*?)\)/s.exec(go)[1].replace(/\s+/g, ' '), ' "fmt" "os" "strings" "sync" ');
});

test('every case and gallery example compiles, and prints what its open run sends', (t) => {
  const folders = ['tests/cases/paper', 'tests/cases/repairs', 'tests/cases/sugar', 'tests/courses/open'];
  const files = [...folders, 'web/gallery/examples']
    .flatMap((folder) => readdirSync(join(root, folder)).map((file) => `${folder}/${file}`))
    .filter((file) => trios(['check', file]).status === 0);
  assert.ok(files.length >= 60);
  // Each has the default form or one of the others. GO_FORMS=all gives each all five.
  const programs = files.flatMap((file, i) => {
    const expected = openRun(read(file));
    const chosen =
      process.env.GO_FORMS === 'all' ? forms : [file.startsWith('web') ? 'first-order' : forms[i % 5]];
    return chosen.map((form) => ({ file, form, expected, go: goText(read(file), form) }));
  });
  const module = built(
    t,
    programs.map(({ go }) => go),
  );
  for (const [i, { file, form, expected, go }] of programs.entries()) {
    assert.doesNotMatch(go, /chan(<-)? \(?(any|interface)|"reflect"|make\(chan [^()]*, \d/, file);
    // The philosophers may or may not starve, as the threads happen to run.
    if (expected.racy || expected.status === 'limit' || /diners(-for-ever)?\.ho/.test(file)) continue;
    const { status, stdout } = module.run(i, inputFor(go, expected));
    assert.deepEqual(
      { file, form, status, sends: sendsIn(stdout.split('\n').slice(0, -1)) },
      { file, form, status: expected.status === 'stuck' ? 1 : 0, sends: expected.sends },
    );
  }
});

const calculator = 'rec X. s |> { add: s?(a). s?(b). s!<a + b>. X, neg: s?(a). s!<-a>. X, quit: 0 }';

test('the terminal plays the outside in every form', (t) => {
  const rows = [
    [calculator, 'add, 2, 3\nneg 5\nquit\n', ['s!<5>', 's!<-5>']],
    [calculator, 'add 2', []],
    [calculator, 'add two', [], 2, /^s expects an Int, not two\n$/],
    [calculator, 'mul', [], 2, /^s expects add or neg or quit, not mul\n$/],
    [
      's?(x : Int). out!<x> | t?(y : Bool). out!<2> | u?(z : Str). out!<3>',
      '1 true z',
      ['out!<1>', 'out!<2>', 'out!<3>'],
    ],
    // The order of the answers and of the lines is the program's, across names.
    [
      't?(x : Int). s?(y : Bool). b!<x>. a!<y>. b!<1>. a!<false>',
      '7 true',
      ['b!<7>', 'a!<true>', 'b!<1>', 'a!<false>'],
    ],
    ['*a?(k). k?(x). k!<x + 1>. k <| bye', '41 1', ['k!<42>', 'k!<2>'], 0, /^(k <\| bye\n){2}$/],
    [
      '(new r) a!<\\k. k?(x). k!<2 * x>, r>. ~r!<"hi", true>',
      '20',
      ['~r!<"hi", true>', 'k!<40>'],
      0,
      /^a!<f, r>\n$/,
    ],
  ];
  behave(t, rows, forms);
});

test('idle servers and left-over messages are not stuck, and a blocked thread is', (t) => {
  const stuck = /^stuck: /;
  behave(
    t,
    [
      ['(new a : <Int>)( *a?(n). out!<n> | a!<1> | (new b : <>) b!<> )', '', ['out!<1>']],
      ['(new a, d)( *a?(x). 0 | a!<1>. d!<>. ~d?() )', '', [], 1, stuck],
      ['(new a : <Int>, b : <Int>)( a?(x). b!<1> | b?(y). a!<2> )', '', [], 1, stuck],
      ['(new s, a : <>, b : <>)( s!<a> | ~s?(k). (k?(). b!<> | b?(). k!<>) )', '', [], 1, stuck],
      [
        's?(go). (new a : <>, b : <>)( a?(). b!<> | b?(). a!<> | if go then a!<> else 0 )',
        'false',
        [],
        1,
        stuck,
      ],
      ['s?(go). (new a : <>, b : <>)( a?(). b!<> | b?(). a!<> | if go then a!<> else 0 )', 'true', []],
      ['(new a : <Int>) out!<1>. a?(n)', '', ['out!<1>'], 1, stuck],
      ['(new s)( out!<1>. s!<1>. ~s?(x). in?(y : Int) )', '5', ['out!<1>'], 1, stuck],
    ],
    ['first-order', 'duos', 'monadic'],
  );
});

test('the terminal takes the answers that an open run takes, and does not prompt the null device', (t) => {
  const echo = 's?(n : Int, text : Str). s!<n, text>';
  const answers = [
    '5, "a"',
    '-5, "a\\t\\"b"',
    '007, ""',
    '+5, "a"',
    '0x5, "a"',
    '5_0, "a"',
    '5, "\\x41"',
    '5, "\\u0041"',
    '5, "a',
  ];
  const rows = answers.map((given) => {
    const { status, stdout } = trios(['run', '-', '--open', '--json', `--answers=${given}`], echo);
    return status === 0
      ? [echo, given, [JSON.parse(stdout).transcript.at(-1).text]]
      : [echo, given, [], 2, /^s expects/];
  });
  assert.equal(rows.filter(([, , , status]) => status === 2).length, 6);
  behave(t, [...rows, [echo, null, []]]);
});

test('only a program that is known to leave no thread does without the watch for deadlocks', () => {
  const watches = (text) => goText(text).includes('runtime.Stack');
  assert.ok(!watches('(new s)( s!<1> | ~s?(x). out!<x> )'));
  assert.ok(!watches('proc Count(n) = if n < 9 then out!<n>. Count(n + 1) else 0\nCount(0)'));
  for (const text of [
    '(new s) s!<1>. ~s?(x)',
    '(new a : <Int>)( a!<1> | *a?(x). out!<x> )',
    'name b : Bool\nif b then out!<1> else out!<2>',
    // The search does not get as far as the deadlock.
    'proc Count(n) = if n < 1000000 then Count(n + 1) else (new s) s!<1>. ~s?(x)\nCount(0)',
  ])
    assert.ok(watches(text), text);
});

test('overflow and division by zero stop the run with a message, after what it has printed', (t) => {
  const [least, most] = ['-9223372036854775808', '9223372036854775807'];
  const operators = { add: 'a + b', sub: 'a - b', mul: 'a * b', div: 'a / b', mod: 'a % b' };
  const arms = Object.entries(operators).map(([label, value]) => `${label}: s!<0>. s!<${value}>`);
  const program = `s?(a, b). s |> { ${arms.join(', ')} }`;
  const fits = (input, value) => [program, input, ['s!<0>', `s!<${value}>`]];
  const fails = (input, message = /^overflow/) => [program, input, ['s!<0>'], 1, message];
  behave(t, [
    fits(`${most} ${least} add`, -1),
    fits(`-1 ${most} sub`, least),
    fits('-7 2 div', -3),
    fits('-7 2 mod', -1),
    fits(`${least} -1 mod`, 0),
    fits(`${least} 1 mul`, least),
    fails(`${most} 1 add`),
    fails(`0 ${least} sub`),
    fails(`-1 ${least} mul`),
    fails(`${least} -1 mul`),
    fails('4294967296 4294967296 mul'),
    fails(`${least} -1 div`),
    fails('1 0 div', /^division by zero/),
    fails('1 0 mod', /^division by zero/),
    [`out!<1>. out!<${most} + 1 / 0>`, '', ['out!<1>'], 1, /^division by zero/],
  ]);
});

test('names stay names and strings stay text', (t) => {
  const text = String.raw`"%d%% \"q\" \\ \n '' ${'``'} */ 😀 ${'\ufeff'}"`;
  const words = "func, go, int64, threads, fmt, ctx, plus, trio1, _, x1, é, 日本, ก, y''";
  const numbers = words.split(', ').map((_, i) => i);
  behave(
    t,
    [
      [`out!<${text}>`, '', [`out!<${text}>`]],
      ['s?(x : Str, y : Str). s!<y, x>', String.raw`"a, \"b\"" 100%`, [String.raw`s!<"100%", "a, \"b\"">`]],
      [
        `(new chan)( chan!<${numbers.join(', ')}> | ~chan?(${words}). größe!<${words}, plus + 1> )`,
        '',
        [`größe!<${numbers.join(', ')}, 7>`],
      ],
      [
        'type map = &{ case: end, default: !Int, func: end }\nname range : map\nrange |> { case: 0, default: range!<1>, func: 0 }',
        'default',
        ['range!<1>'],
      ],
      // `go vet` would take these for slips.
      [
        's?(p, n). s!<p and p, n == 1 and n == 2, n != 1 or n != 2, not (p == (n < 3))>',
        'true 1',
        ['s!<true, false, true, false>'],
      ],
    ],
    ['first-order', 'trios'],
  );
});

test('a sample passes under the race detector', (t) => {
  const sample = [
    [example('recursive-server'), 'first-order', '', 'out!<5>\n'],
    [example('choice-in-loop'), 'trios', '', 'out!<10>\n'],
    [example('mail'), 'monadic-duos', '', 'out!<"Hi", 1>\n'],
    [calculator, 'duos', 'add 2 3 neg 5 quit', 's!<5>\ns!<-5>\n'],
    ['*a?(k). k?(x). k!<x + 1>', 'monadic', '1 2', 'k!<2>\nk!<3>\n'],
  ];
  const module = built(
    t,
    sample.map(([text, form]) => goText(text, form)),
    '-race',
  );
  for (const [i, [, , input, stdout]] of sample.entries())
    assert.deepEqual(module.run(i, input), { status: 0, stdout, stderr: '' });
});

test('exchanging two messages of different types, or turning one round, is a compile error', (t) => {
  const go = goText('(new s)( s!<4>. s!<"four"> | ~s?(n). ~s?(word). out!<n, word> )');
  const complaintsAbout = (text) => {
    assert.notEqual(text, go);
    const module = new GoModule([text]);
    t.after(module.remove);
    return module.build();
  };
  built(t, [go]);
  const exchanged = go.replace('s1 <- 4', 's1 <- "four"').replace('s2 <- "four"', 's2 <- 4');
  assert.match(complaintsAbout(exchanged), /cannot use "four" .* as int64 value in send/);
  assert.match(complaintsAbout(go.replace('s1 <- 4', '<-s1')), /cannot receive from send-only channel/);
});

test('each trio stands under its index and line, as the manual shows', () => {
  const go = goText(example('equality-service'));
  assert.equal(go.match(/^\/\/ Trio \d+, line [89]: /gm).length, 10);
  assert.ok(go.split('\n').length <= 125);
  const shown = [...read('docs/go.md').matchAll(/```go\n(.*?)```/gs)].flatMap(([, code]) =>
    code.split(/^\t?…\n/m),
  );
  const sources = [go, goText(example('recursive-server'))];
  assert.ok(shown.length >= 3);
  for (const code of shown)
    assert.ok(
      sources.some((source) => source.includes(code)),
      code,
    );
});

test('the export says when a free name needs more than a terminal can give', () => {
  const { status, stdout, stderr } = trios(['export', '-', '--to', 'go'], 'out!<1>.\n a?(f). f 3');
  assert.deepEqual([status, /^package main$/m.test(stdout)], [0, true]);
  assert.match(stderr, /^-:2:2: hint\[needs-partner\]: `a` needs an abstraction.*Add a partner/ms);
  assert.equal(trios(['export', '-', '--to', 'go'], calculator).stderr, '');
  assert.equal(trios(['export', '-', '--to', 'go', '--form', 'source'], '0').status, 2);
  assert.equal(trios(['export', '-', '--to', 'rust'], '0').status, 2);
  assert.deepEqual(trios(['export', '-', '--to', 'go'], 's!<1').status, 1);
});
