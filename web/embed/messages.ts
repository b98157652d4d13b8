/** What an embed and its host say to each other. Every message also has the field `trios: 1`, its version. */

import type { Exchange, Offer } from '../engine/protocol.ts';
import {
  type Check,
  isBoolean,
  isCount,
  isOneOf,
  isRecord,
  isString,
  listOf,
  optional,
} from '../platform/guards.ts';
import { type Driver, drivers } from '../state/figures.ts';
import { type Unit, units } from '../state/snapshot.ts';
import type { Tab } from '../state/tabs.ts';
import { tabs } from '../state/tabs.ts';

export interface EmbedState {
  tab: Tab;
  /** The steps taken. */
  step: number;
  /** The steps that are known, taken or not. */
  length: number;
  /** Those of the first thousand that mimic a step of the source, counted from 1. */
  sourceSteps: number[];
  /** Opens this state in the playground. Empty if the program is too large for a link. */
  link: string;
  /** What `step` and `length` count, where the tab does not say: in a figure, and in the breakdown. */
  drives?: Driver;
  /** In a figure: whether a click passes over bookkeeping. */
  unit?: Unit;
  /** In a figure: set if none of its parts shows bookkeeping, so that the last of it needs no click. */
  sourceAlone?: boolean;
  /** In a figure: the pixels that it fills, in the middle of its frame. */
  height?: number;
  /** If the program has free names: the last hundred things that have passed on them, and what may pass next. */
  transcript?: Omit<Exchange, 'action' | 'onSlice'>[];
  offers?: Pick<Offer, 'name' | 'direction' | 'fields' | 'labels'>[];
}

export type ToHost =
  | ({ type: 'state' } & EmbedState)
  | { type: 'key'; key: string; keyCode: number; shiftKey: boolean }
  | { type: 'picture'; svg: string }
  | { type: 'answered'; problem?: string };

export type ToEmbed =
  | { type: 'answer'; offer: number; values: string[] }
  | { type: 'seek'; step: number }
  | { type: 'slide'; on: boolean }
  | { type: 'draw' };

type Shapes<Message extends { type: string }> = {
  [Type in Message['type']]: {
    [Field in Exclude<keyof Extract<Message, { type: Type }>, 'type'>]-?: Check;
  };
};

const isNamed = (value: unknown) =>
  isRecord(value) && isString(value.name) && isOneOf(['in', 'out'], value.direction);

const toHost: Shapes<ToHost> = {
  state: {
    tab: (value) => isOneOf(tabs, value),
    step: isCount,
    length: isCount,
    sourceSteps: listOf(isCount),
    link: (value) => typeof value === 'string' && /^$|^(https?|file):[^#]*#v1=[\w-]+$/.test(value),
    drives: optional((value) => isOneOf(drivers, value)),
    unit: optional((value) => isOneOf(units, value)),
    sourceAlone: optional(isBoolean),
    height: optional(isCount),
    transcript: optional(listOf(isNamed)),
    offers: optional(listOf(isNamed)),
  },
  key: { key: isString, keyCode: isCount, shiftKey: isBoolean },
  picture: { svg: isString },
  answered: { problem: optional(isString) },
};

const toEmbed: Shapes<ToEmbed> = {
  answer: { offer: isCount, values: listOf(isString) },
  seek: { step: isCount },
  slide: { on: isBoolean },
  draw: {},
};

function read<Message extends { type: string }>(shapes: Shapes<Message>, data: unknown): Message | undefined {
  if (!isRecord(data) || data.trios !== 1 || !isOneOf(Object.keys(shapes), data.type)) return undefined;
  const checks: [string, Check][] = Object.entries(shapes[data.type as Message['type']]);
  if (!checks.every(([field, check]) => check(data[field]))) return undefined;
  const given = checks.filter(([field]) => data[field] !== undefined);
  return Object.fromEntries([['type', data.type], ...given.map(([field]) => [field, data[field]])]);
}

export const readFromEmbed = (data: unknown) => read<ToHost>(toHost, data);
export const readFromHost = (data: unknown) => read<ToEmbed>(toEmbed, data);

/** Either side may be sandboxed, and then has no origin to name. Neither sends what the other may not know. */
export const send = (to: Window | null | undefined, message: ToHost | ToEmbed) =>
  to?.postMessage({ trios: 1, ...message }, '*');
