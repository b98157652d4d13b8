/** A run, its outside, and the search. */
import type { Diagnostic, Range, Token } from './terms.ts';

/** What a step does, on one side. */
export interface Action {
  /** By `Let`, the outside gives a constant its value. */
  rule: 'App' | 'Pass' | 'Sel' | 'If' | 'Rec' | 'Let';
  /** Empty unless two threads meet. */
  channel: Token[];
  /** The message or label between two threads; otherwise the whole action. */
  value: Token[];
}

export interface Step extends Action {
  mimics: boolean;
  /** For a step of the decomposition that mimics: the source's step, and the lines of its threads. */
  source?: Action;
  sourceLines?: number[];
  /** For an enabled step or a single one that mimics: the receiver, or whoever else takes it. Namesakes are numbered. */
  party?: { name: Token[]; numbered: boolean };
  /** Set if the outside takes part: whether something goes in or out. */
  outside?: Direction;
  /** The sender, or the only thread, first. None if the outside applies an abstraction. `pieces` is empty on the source's side. */
  threads: number[];
  lines: number[];
  pieces: number[];
  places: Range[];
}

export interface Lane {
  key: number;
  name: Token[];
}

/** A step, counted from 1, and on each side the keys of the lanes of those who take it, the sender's first. */
export interface ChartRow {
  number: number;
  step: Step;
  source: number[];
  target: number[];
}

/** Each side has the lanes that the rows use, from left to right. */
export interface Chart {
  source: Lane[];
  target: Lane[];
  rows: ChartRow[];
}

export type Direction = 'in' | 'out';

/** A step that the outside can take. It needs one of the labels, or a value for each field, or nothing. */
export interface Offer extends Range {
  direction: Direction;
  /** Whether it applies an abstraction that it was sent. */
  applies: boolean;
  name: string;
  action: Token[];
  fields: { name: string; type: 'Int' | 'Bool' | 'Str' }[];
  labels: string[];
}

/** An entry of the transcript. `action` is on the source's name, and `onSlice` on the decomposition's. */
export interface Exchange {
  /** Of the run, after it. */
  position: number;
  name: string;
  direction: Direction;
  values: (number | boolean | string)[];
  label: string | null;
  text: string;
  action: Token[];
  onSlice: Token[];
}

/** A session with the type that it has now, and the slices that it has had since its last choice. */
export interface Session {
  id: number;
  name: Token[];
  type: Token[];
  slices: { name: Token[]; type: Token[]; state: 'spent' | 'next' | 'later' }[];
  /** Those that are left out, before and after. */
  earlierSlices: number;
  moreSlices: number;
}

export interface Pending extends Range {
  action: Token[];
}

/** A thread of the source that can never move, and the thread of the decomposition that is at the same action. */
export interface Blocked extends Pending {
  thread: number;
  mimic?: number;
}

/** It waits for an action that stands behind that of another thread, or its own, if any thread has one. */
export interface Wait extends Blocked {
  /** In the decomposition it is in one of these pieces and, if `threads` has any, in one of those. */
  awaits?: Pending & { pieces: number[]; threads: number[] };
  behind?: Blocked;
  /** The words between the two. Where a name is still being sent, it is the name that is awaited. */
  relation?: string;
}

export type Status = 'running' | 'finished' | 'waiting' | 'stuck' | 'limit' | 'error';

export interface Side {
  steps: number;
  /** With the outside at hand, and without. */
  status: Status;
  closedStatus: Status;
  /** The first 100, in the documented order; a step's index here is its `choice`. */
  enabled: Step[];
  moreEnabled: number;
  /** Threads with a number from this one up were started by the last step. */
  firstNewThread: number;
  /** The last of them, if any is left. */
  newestThread?: number;
}

/** The same choice, `count` times in a row. With an answer, the choice goes on from the enabled steps into the offers. */
export type Repeat = [choice: number, count: number] | [choice: number, count: number, answer: string];

/** The timeline counts the decomposition's steps; the source follows each step that mimics it. */
export interface RunState {
  source: Side;
  target: Side;
  /** `target.steps` is the position; steps from there to `length` can be redone. */
  length: number;
  /** The position after the last of them all that mimics the source. */
  lastSourceStep: number;
  /** Of the first 1,000 of them all, those that mimic the source, counted from 1. */
  sourceSteps: number[];
  /** The steps up to the position. */
  path: Repeat[];
  outputs: { name: string; text: string }[];
  /** Pieces that have been woken and have not finished, with the values of their contexts. */
  awake: { piece: number; context: string[] }[];
  /** The next action of each thread of the source: the first 200. */
  nextActions: Range[];
  /** From here on all is about the source, and a list has its first 20 entries or fewer. */
  stuck: Wait[];
  moreStuck: number;
  /** Once no step is enabled: servers and messages that nothing has met. */
  idle: Pending[];
  leftOver: Pending[];
  /** Inputs that are no servers, and that nobody will send to. */
  unanswered: Pending[];
  offers: Offer[];
  moreOffers: boolean;
  /** Whether the outside has, or has had, any part in the run. */
  talks: boolean;
  /** The length of the whole transcript. */
  exchanges: number;
  sessions: Session[];
  moreSessions: number;
  error?: Diagnostic;
}

/** `path` replays the way there; `trace` names the steps of the source. */
export interface Finding extends Partial<Range> {
  message: string;
  path: Repeat[];
  trace: string[];
  /** In a stuck state, who waits for whom. */
  waits: string[];
}

export interface Verification {
  done: boolean;
  verdict: 'agree' | 'agree-so-far' | 'differ';
  states: number;
  /** How much of the budget is spent. */
  percent: number;
  /** What the outside left untried, in sentences; empty if nothing. */
  sampling: string;
  difference?: Finding;
  stuckStates: number;
  /** The first few. */
  stuck: Finding[];
  /** Overflows and divisions by zero, each with the range of its operation. */
  errors: Finding[];
}
