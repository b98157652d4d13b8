import type { Form, Leg } from '../engine/protocol.ts';

export type Tab = 'decomposition' | 'encoding' | 'run' | 'graph' | 'typing' | 'compare';
export type Theme = 'auto' | 'light' | 'dark';

/** All that a link, a draft or an embed restores. */
export interface Snapshot {
  text: string;
  form: Form;
  tab: Tab;
  theme: Theme;
  badges: boolean;
  types: boolean;
  /** The steps taken. */
  path: Leg[];
}

export const defaults: Snapshot = {
  text: '',
  form: 'trios',
  tab: 'decomposition',
  theme: 'auto',
  badges: true,
  types: false,
  path: [],
};
