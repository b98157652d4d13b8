/** The options that may follow any link: `&form=duos&step=7&embed`. */

import { type Check, isCount, isOneOf, within } from '../platform/guards.ts';
import { type Pane, panes } from '../state/presentation.ts';
import { type Field, fieldTable, type Snapshot } from '../state/snapshot.ts';

export const embedPanes: Pane[] = ['editor', 'view', 'status'];
export const fontSizes = { least: 8, most: 72 };

/** Each reader gives nothing for a value that its option does not take. */
const checked =
  <T = number>(accepts: Check) =>
  (text: string) => {
    const value = /^\d+$/.test(text) ? Number(text) : text;
    return accepts(value) ? (value as T) : undefined;
  };

const field = <F extends Field>(name: F) => checked<Snapshot[F]>(fieldTable[name].accepts);

// Some programs rewrite a bare `&embed` as `&embed=`.
const flag = (value: string) =>
  /^(|1|true)$/.test(value) ? true : /^(0|false)$/.test(value) ? false : undefined;

const list = (value: string) => value.split(',').filter(Boolean);

const indices = (value: string) =>
  /^\d{1,9}(,\d{1,9})*$/.test(value) ? value.split(',').map(Number) : undefined;

function paneList(value: string): Pane[] | undefined {
  const chosen = value.split(',');
  return chosen.every((pane) => isOneOf(panes, pane)) ? chosen : undefined;
}

/**
 * An option with the name of a snapshot's field sets that field. `of` says when an element hands its attribute of
 * that name on to its frame: always, in a figure, or at the start, since a state that is resumed holds it already.
 */
const table = {
  panes: { of: 'frame', read: paneList },
  font: { of: 'frame', read: checked(within(fontSizes)) },
  theme: { of: 'frame', read: field('theme') },
  figure: { of: 'figure', read: list },
  mark: { of: 'figure', read: indices },
  answers: { of: 'figure', read: list },
  editable: { of: 'figure', read: flag },
  unit: { of: 'figure', read: field('unit') },
  clicks: { of: 'figure', read: checked(isCount) },
  form: { of: 'start', read: field('form') },
  tab: { of: 'start', read: field('tab') },
  step: { of: 'start', read: checked(isCount) },
  rule: { of: 'start', read: field('rule') },
  sides: { of: 'start', read: field('sides') },
  picture: { of: 'start', read: field('picture') },
  seed: { of: 'start', read: field('seed') },
  embed: { of: 'link', read: flag },
  readonly: { of: 'link', read: flag },
} as const;

type Name = keyof typeof table;
export type Options = { [N in Name]?: ReturnType<(typeof table)[N]['read']> };

export const optionNames = Object.keys(table) as Name[];
export const optionsOf = (kind: (typeof table)[Name]['of']) =>
  optionNames.filter((name) => table[name].of === kind);
export const choiceNames = optionNames.filter((name) => name in fieldTable);

/** Each part is `name` or `name=value`. */
export function readOptions(parts: string[]): { options: Options; ignored: string[] } {
  const options: Options = {};
  const ignored: string[] = [];
  for (const part of parts) {
    const [name, ...rest] = part.split('=');
    const value = isOneOf(optionNames, name) ? table[name].read(rest.join('=')) : undefined;
    if (value === undefined) ignored.push(part);
    else Object.assign(options, { [String(name)]: value });
  }
  return { options: options.figure ? { ...options, embed: true } : options, ignored };
}

export function writeOptions(options: Options): string {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? `&${name}` : `&${name}=${value}`))
    .join('');
}
