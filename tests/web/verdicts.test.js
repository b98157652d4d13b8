/** Endings and findings that once misled. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { forms } from '../../web/engine/protocol.ts';
import { newEngine } from './engine.js';

const { call, reply } = await newEngine();
const command = (name, text, options = {}) => call('command', { name, text, ...options }).stdout;
const json = (name, text, options = {}) => JSON.parse(command(name, text, { ...options, json: true }));

/** The run, closed and open, which must end alike in every form. */
function ending(text) {
  const ends = ['source', 'ho', ...forms].flatMap((form) =>
    [false, true].map((open) => {
      const { status, waits, unanswered, idle } = json('run', text, { form, open });
      return { status, waits, unanswered, servers: idle.length };
    }),
  );
  for (const end of ends) assert.deepEqual(end, ends[0]);
  return ends[0];
}

const circle = '(new a : <Int>, b : <Int>)( a?(x). b!<1> | b?(y). a!<2> )';

test('inputs that each hold what the next waits for are stuck', () => {
  assert.deepEqual(ending(circle), {
    status: 'stuck',
    waits: [
      '`a?(x)` waits for `a!<2>`, which comes after `b?(y)`.',
      '`b?(y)` waits for `b!<1>`, which comes after `a?(x)`.',
    ],
    unanswered: [],
    servers: 0,
  });
  assert.equal(json('verify', circle).stuckStates, 1);
  const three = '(new a : <>, b : <>, c : <>)( a?(). b!<> | b?(). c!<> | c?(). a!<> | a?() )';
  assert.deepEqual([ending(three).waits.length, ending(three).unanswered], [3, ['a?()']]);
  assert.equal(ending('(new a : <Int>, s)( a?(x). s!<1> | ~s?(y). a!<2> )').waits.length, 2);
});

test('a circle is stuck on the page and in the API, and while a loop goes on beside it', () => {
  call('analyse', { text: circle, form: 'trios' });
  const { target, stuck } = call('advance', { count: 100, unit: 'step' });
  assert.deepEqual([target.status, target.closedStatus, stuck.length], ['stuck', 'stuck', 2]);
  assert.equal(json('verify', `${circle} | rec X. X`).stuckStates, 1);
});

test('replicated inputs and heads of loops stay idle, also in a circle', () => {
  for (const text of [
    '(new a : <Int>, b : <Int>)( *a?(x). b!<1> | *b?(y). a!<2> )',
    '(new a : <Int>, b : <Int>)( rec X. a?(x). b!<1>. X | rec Y. b?(y). (a!<2> | Y) )',
  ]) {
    assert.deepEqual(ending(text), { status: 'finished', waits: [], unanswered: [], servers: 2 });
    assert.equal(json('verify', text).stuckStates, 0);
  }
});

test('a client whose reply never comes is no server, and neither it nor the loser of a race is stuck', () => {
  const server = '*srv?(k). 0';
  for (const client of ['(new r)( srv!<r> | r?(v) )', 'rec X. (new r)( srv!<r> | r?(v). X )']) {
    const text = `(new srv : <<Int>>)( ${server} | ${client} )`;
    assert.deepEqual(ending(text), { status: 'finished', waits: [], unanswered: ['r?(v)'], servers: 1 });
    assert.match(command('run', text), /`r\?\(v\)` waits for a message that nobody will send/);
  }
  const lock = '(new m : <>)( m!<> | m?() | m?(). m!<> | m?(). m!<> )';
  assert.equal(ending(lock).status, 'finished');
});

test('an input whose sender only waits for the outside is not said to wait in vain', () => {
  assert.deepEqual(json('run', '(new r : <Int>)( s?(n). r!<n> | r?(v) )').unanswered, []);
});

test('a name that is still being sent is what is waited for', () => {
  const { waits } = ending('(new s, t)( t!<~s> | s?(x). ~t?(k). k!<1> )');
  assert.ok(waits.includes('`s?(x)` waits for `~s`, which is still being sent by `t!<~s>`.'), String(waits));
});

test('a plain run names the threads that are blocked', () => {
  const text = '(new i, t, d : <>)( i!<1>. t?(w). d!<> | ~t!<"hi">. ~i?(n). d!<> | d?(). d?() )';
  assert.match(command('run', text), /`i!<1>` waits for `~i\?\(n\)`, which comes after `~t!<"hi">`/);
  assert.equal(ending(text).waits.length, 2);
});

test('a search finds a division by zero and an overflow, with the way there', () => {
  const text = 's?(n). s!<10 / n>. s!<9223372036854775807 + n>';
  assert.deepEqual(
    json('verify', text).errors.map(({ trace }) => trace[0]),
    ['Outside s?(0)', 'Outside s?(1)'],
  );
  assert.match(command('verify', text), /^error: .*Line 1: The run stops here: division by zero/s);
  call('analyse', { text, form: 'trios' });
  call('verify', { states: 100 });
  const [found] = call('verifyMore', { work: 100 }).errors;
  assert.equal(text.slice(found.from, found.to), '10 / n');
  assert.equal(call('replay', { path: found.path }).error.code, 'division-by-zero');
});

test('a deadlock is the headline of a search', () => {
  assert.match(command('verify', circle), /^stuck: .*\nagree: /);
  assert.match(command('verify', circle, { form: 'source' }), /^stuck: .*\nStuck on/);
  assert.match(command('verify', 's!<1>'), /^agree: /);
});

test('the search of a wide choice in a loop comes to its end in the first-order form', () => {
  const arms = Array.from({ length: 1000 }, (_, i) => `l${i}: s!<${i}>. X`).join(', ');
  assert.equal(json('verify', `rec X. s |> { ${arms} }`, { form: 'first-order' }).verdict, 'agree');
});

test('without paths, the reply to an answer does not grow with the run', () => {
  call('analyse', { text: 'rec X. s?(a). (out!<a + 0> | X)', form: 'trios', paths: false });
  call('advance', { count: 100, unit: 'step' });
  const sizeOfAnswer = (n) =>
    reply('answer', JSON.stringify({ offer: 0, values: [String(n % 10)], listening: true })).length;
  const sizes = Array.from({ length: 400 }, (_, n) => sizeOfAnswer(n));
  assert.ok(sizes[399] < sizes[199] + 50, `${sizes[199]} and ${sizes[399]} characters`);
});
