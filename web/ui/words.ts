/** `toLocaleString` would make one for each number. */
const numbers = new Intl.NumberFormat('en');

export const figure = (n: number) => numbers.format(n);

const numerals = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

export const spelt = (n: number) => numerals[n] ?? figure(n);

export const count = (n: number, noun: string) => `${figure(n)} ${noun}${n === 1 ? '' : 's'}`;

export const statusNames = {
  running: 'still running',
  finished: 'finished',
  stuck: 'stuck',
  waiting: 'waiting',
  limit: 'stopped at a limit',
  error: 'stopped by an error',
};

export const classes = (...names: (string | false | undefined)[]) => names.filter(Boolean).join(' ');

/** Columns count characters, as the command line's do. */
export function placeOf(source: string, offset: number): string {
  const lines = source.slice(0, offset).split('\n');
  return `Line ${lines.length}, column ${[...(lines.at(-1) ?? '')].length + 1}`;
}
