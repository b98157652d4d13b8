/** The options that may follow any link: `&form=duos&step=7&embed`. */

import { forms } from '../engine/protocol.ts';
import { isOneOf } from '../platform/guards.ts';
import type { Pane } from '../state/presentation.ts';
import { panes } from '../state/presentation.ts';
import type { Snapshot } from '../state/snapshot.ts';
import { pictures, seeds, sideChoices, themes, units } from '../state/snapshot.ts';
import { tabs } from '../state/tabs.ts';

export const embedPanes: Pane[] = ['editor', 'view', 'status'];
export const fontSizes = { least: 8, most: 72 };

/** The options that set the snapshot's field of the same name. */
export const choiceNames = ['form', 'tab', 'theme', 'rule', 'sides', 'picture', 'unit', 'seed'] as const;

export interface Options extends Partial<Pick<Snapshot, (typeof choiceNames)[number]>> {
  step?: number;
  embed?: boolean;
  panes?: Pane[];
  readonly?: boolean;
  font?: number;
  figure?: string[];
  mark?: number[];
  answers?: string[];
  editable?: boolean;
  clicks?: number;
}

const oneOf =
  <T>(options: readonly T[]) =>
  (value: string) =>
    isOneOf(options, value) ? value : undefined;

const between = (least: number, most: number) => (value: string) =>
  /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most ? Number(value) : undefined;

// Some programs rewrite a bare `&embed` as `&embed=`.
const flag = (value: string) =>
  /^(|1|true)$/.test(value) ? true : /^(0|false)$/.test(value) ? false : undefined;

const list = (value: string) => value.split(',').filter(Boolean);

const readers: { [Name in keyof Options]-?: (value: string) => Options[Name] } = {
  form: oneOf(forms),
  tab: oneOf(tabs),
  theme: oneOf(themes),
  rule: between(0, 2 ** 31 - 1),
  sides: oneOf(sideChoices),
  picture: oneOf(pictures),
  unit: oneOf(units),
  seed: between(seeds.least, seeds.most),
  step: between(0, 2 ** 31 - 1),
  embed: flag,
  panes(value) {
    const chosen = value.split(',');
    return chosen.every((pane) => isOneOf(panes, pane)) ? chosen : undefined;
  },
  readonly: flag,
  font: between(fontSizes.least, fontSizes.most),
  figure: list,
  answers: list,
  mark: (value) => (/^\d{1,9}(,\d{1,9})*$/.test(value) ? value.split(',').map(Number) : undefined),
  editable: flag,
  clicks: between(0, 2 ** 31 - 1),
};

export const optionNames = Object.keys(readers) as (keyof Options)[];

/** Each part is `name` or `name=value`. */
export function readOptions(parts: string[]): { options: Options; ignored: string[] } {
  const options: Options = {};
  const ignored: string[] = [];
  for (const part of parts) {
    const [name, ...rest] = part.split('=');
    const value = isOneOf(optionNames, name) ? readers[name](rest.join('=')) : undefined;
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
