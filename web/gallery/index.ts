import type { Form } from '../engine/protocol.ts';

export interface Example {
  id: string;
  title: string;
  /** Two sentences on what to watch. */
  blurb: string;
  text: string;
  /** The form that it opens in, if its blurb is about that one. */
  form?: Form;
}

const files = import.meta.glob<string>('./examples/*.ho', { query: '?raw', import: 'default', eager: true });

/** An example's form is part of what its links mean, so it never changes either. */
const firstOrder = ['recursive-server', 'mail', 'replicated-service', 'calculator', 'philosophers'];

/** A file starts with two comment lines, its title and its blurb, and an empty line. */
function read(id: string): Example {
  const [title = '', blurb = '', , ...program] = (files[`./examples/${id}.ho`] ?? '').split(/\r?\n/);
  const form = firstOrder.includes(id) ? 'first-order' : undefined;
  return { id, title: title.slice(3), blurb: blurb.slice(3), text: program.join('\n').trimEnd(), form };
}

/** In teaching order. Links name examples by id, so an id is never changed or removed. */
export const chapters = Object.entries({
  'First steps': ['equality-service', 'one-message', 'whiteboard', 'contexts'],
  'Code, choice and names': ['mobile-code', 'math-server', 'delegation', 'name-passing', 'service'],
  Recursion: [
    'recursive-type',
    'recursive-names-1',
    'recursive-names-2',
    'echo',
    'recursion-encoding',
    'ping-pong',
  ],
  'Loops, first-order': ['recursive-server', 'mail', 'replicated-service'],
  'Talk to a process': ['equality-open', 'calculator'],
  'Beyond the paper’s rules': ['choice-in-loop', 'stem-then-loop', 'two-instances', 'variable-used-twice'],
  'What can go wrong': [
    'race',
    'deadlock',
    'hidden-deadlock',
    'philosophers',
    'wrong-direction',
    'used-in-parallel',
    'linear-used-twice',
  ],
}).map(([title, ids]) => ({ title, examples: ids.map(read) }));

export const examples = chapters.flatMap((chapter) => chapter.examples);
