/** Holds the command line to the first two tables of its manual. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { json, root, trios } from './trios.js';

const rows = readFileSync(join(root, 'docs/command-line.md'), 'utf8')
  .split('## Results')[0]
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) => line.split(/(?<!\\)\|/).slice(1, -1));
const quoted = (cell) => [...cell.matchAll(/`([^`]*)`/g)].map(([, word]) => word);

const commands = rows
  .filter(([usage]) => usage.includes('FILE'))
  .map(([usage, , forms, fields]) => ({
    name: quoted(usage)[0].split(' ')[0],
    forms: quoted(forms),
    fields: quoted(fields),
  }));
const formsOf = (name) =>
  commands
    .find((command) => command.name === name)
    .forms.flatMap((form) => (form === 'decompose' ? formsOf(form) : form));
const start = (name) => [name, '-', ...(name === 'export' ? ['--to', 'go'] : [])];
const program = '(new s)( s!<1> | ~s?(x). t?(y). out!<x + y> )';

test('each command takes each form that the manual lists', () => {
  assert.ok(commands.length >= 8);
  for (const { name } of commands) {
    for (const form of formsOf(name)) {
      const { status, stderr } = trios([...start(name), '--form', form], program);
      assert.equal(status, 0, `${name} --form ${form}: ${stderr}`);
    }
  }
});

test('each flag of the manual is taken, with each of its values, by the commands that it names', () => {
  const flags = rows.filter(([usage]) => usage.startsWith(' `--'));
  assert.ok(flags.length >= 13);
  const special = {
    '--form': [['decompose', '-', '--form', 'duos']],
    '--answers': [['run', '-', '--open', '--answers', '4']],
    '--mark': [['export', '-', '--to', 'decomposition', '--mark', '2,3']],
  };
  for (const [usage, meaning] of flags) {
    const [flag, values] = quoted(usage)[0].split(' ');
    const named = commands.filter(({ name }) => quoted(meaning).includes(name));
    const ways = values
      ?.replace('N', '5')
      .split('\\|')
      .map((value) => [flag, value]) ?? [[flag]];
    const uses = (named.length > 0 ? named : commands).flatMap(({ name }) =>
      ways.map((way) => [...start(name), ...way]),
    );
    for (const args of special[flag] ?? uses) {
      const { status, stderr } = trios(args, program);
      assert.equal(status, 0, `${args.join(' ')}: ${stderr}`);
    }
  }
});

test('after a refusal, each JSON field of the manual is null', () => {
  for (const { name, fields } of commands) {
    const flags = fields.filter((word) => word.startsWith('--'));
    const said = json([...start(name), ...flags], '(new s');
    for (const field of fields.filter((word) => !flags.includes(word)))
      assert.equal(said[field], null, `${name}: ${field}`);
  }
});
