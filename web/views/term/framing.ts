import { createContext } from 'preact';
import type { Layout, Side } from '../../engine/protocol.ts';
import type { Kept, Rows } from './rows.ts';

/** In a figure a term does not scroll. Its frame says how it is set, and which of its rows are shown. */
export interface Frame {
  /** In characters. */
  width: number;
  rowPx: number;
  columns: Map<number, number[]>;
  rows(layout: Layout, side: Side | undefined, before: Kept | undefined): Promise<Rows | undefined>;
}

export const Framing = createContext<Frame | undefined>(undefined);
