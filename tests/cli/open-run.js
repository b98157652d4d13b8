/** What a program's open run sends, as the judge of its Go program. */
import { json } from './trios.js';

const mostAnswers = 8;

function run(text, answers, ...flags) {
  return json(['run', '-', '--open', '--steps', '3000', '--answers', answers.join(', '), ...flags], text);
}

/** A run that is given a wrong answer says what it wanted. Labels are taken in turn. */
function nextAnswer(text, answers) {
  const wrong = run(text, [...answers, 'no_such_answer']).diagnostics.find(
    ({ code }) => code === 'wrong-answer',
  );
  const wanted = wrong?.message.match(/\. Expected (.*), but found/)[1];
  if (!wanted) return undefined;
  const labels = [...wanted.matchAll(/`([^`]*)`/g)].map(([, label]) => label);
  if (/label/.test(wanted)) return labels[answers.length % labels.length];
  return /number/.test(wanted) ? '3' : /true/.test(wanted) ? 'true' : '"x"';
}

/** The data of a line such as `out!<1, k, "a">`. Names that cross may be spelt otherwise in Go. */
const dataOf = (line) =>
  line
    .slice(line.indexOf('!<'))
    .match(/"(\\.|[^"\\])*"|[^\s,!<>]+/g)
    ?.filter((word) => /^("|-?\d+$|true$|false$)/.test(word)) ?? [];

/** Threads side by side may print in any order. */
export const sendsIn = (lines) =>
  lines
    .filter((line) => line.endsWith('!<>') || dataOf(line).length > 0)
    .map((line) => dataOf(line).join(', '))
    .sort();

function summary({ transcript, status }) {
  const said = transcript.filter(
    ({ direction, values, label }) => direction === 'in' && (label || values.length > 0),
  );
  const sent = transcript.filter(({ direction, text }) => direction === 'out' && text.includes('!<'));
  const isConstant = ({ text }) => /^\S+ = /.test(text);
  return {
    status,
    lines: sent.map(({ text }) => text),
    sends: sendsIn(sent.map(({ text }) => text)),
    answers: said
      .filter((entry) => !isConstant(entry))
      .flatMap(({ label, values }) => (label ? [label] : values.map((value) => JSON.stringify(value)))),
    askers: said.filter((entry) => !isConstant(entry)).map(({ name }) => name),
  };
}

/** With `racy`, another order of its steps gives another result. */
export function openRun(text, orders = 4) {
  const answers = [];
  while (answers.length < mostAnswers) {
    const next = nextAnswer(text, answers);
    if (!next) break;
    answers.push(next);
  }
  const first = summary(run(text, answers));
  const result = ({ status, sends, askers }) => JSON.stringify([status, sends, askers]);
  const differs = (_, seed) =>
    result(summary(run(text, answers, '--seed', String(seed + 1)))) !== result(first);
  // If the answers run out while several names want them, it is a race who gets the last.
  const contested =
    answers.length === mostAnswers && first.status === 'waiting' && new Set(first.askers).size > 1;
  return { ...first, racy: contested || Array.from({ length: orders }).some(differs) };
}

/** Go asks for the constants first, and they get the values that the open run gave them. */
export function inputFor(go, { answers }) {
  const values = { Int: '3', Bool: 'true', String: '"x"' };
  const constants = [...go.matchAll(/ := read(Int|Bool|String)\("/g)].map(([, type]) => values[type]);
  return [...constants, ...answers].join('\n');
}
