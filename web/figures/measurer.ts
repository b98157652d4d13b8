/** A figure is fitted once for all its steps, so each part looks at them all before anything is drawn. */
import type { ComponentChildren } from 'preact';
import type { RunState } from '../engine/protocol.ts';
import { usualClicks } from '../state/figures.ts';
import { ask, run, state } from '../state/page.ts';
import type { Unit } from '../state/snapshot.ts';
import type { Extent, Shape } from './arrange.ts';

/** The room that a part has been given, in em, and the pixels of an em. */
export interface Room extends Extent {
  em: number;
}

export interface Setting extends Shape {
  draw(room: Room): ComponentChildren;
}

export interface Measurer {
  /** Called in each state of the run that is looked at, while the engine is in it. */
  visit?(state: RunState): Promise<void> | void;
  /** The ways to set the part. There is at least one. */
  settings(): Promise<Setting[]> | Setting[];
}

/** The steps that clicks can reach. */
export interface Reach {
  first: number;
  unit: Unit;
  clicks?: number;
}

/** Each costs a layout at every width. A step in between that needs more room is folded to fit. */
const mostLookedAt = 40;

/** Evenly spread, with the first and the last. */
export function sampled(all: number[], most = mostLookedAt): number[] {
  if (all.length <= most) return all;
  return Array.from({ length: most }, (_, i) => all[Math.round((i * (all.length - 1)) / (most - 1))] ?? 0);
}

export const within = ({ first, clicks = usualClicks }: Reach, stops: number[]) => [
  first,
  ...stops.filter((stop) => stop > first).slice(0, clicks),
];

export const upTo = (last: number, first = 0) =>
  Array.from({ length: Math.max(0, Math.min(last - first, 1000)) }, (_, i) => first + i + 1);

const stopsOf = (reach: Reach, { length, sourceSteps }: RunState) =>
  within(reach, reach.unit === 'step' ? upTo(length, reach.first) : [...sourceSteps, length]);

/** It is one move, so that a click that comes meanwhile waits its turn. */
export async function visitStates(measurers: Measurer[], reach: Reach): Promise<void> {
  await state.move(async () => {
    const here = run.peek();
    if (!here) return undefined;
    for (const position of sampled(stopsOf({ ...reach, first: Math.min(reach.first, here.length) }, here))) {
      const there = await ask('seek', { position });
      if (!there) return undefined;
      await Promise.all(measurers.map((measurer) => measurer.visit?.(there)));
    }
    return ask('seek', { position: here.target.steps });
  });
}
