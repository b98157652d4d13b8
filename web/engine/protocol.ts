/**
 * The engine's requests and replies. Every offset counts UTF-16 units of the text given to `analyse`.
 * A request with an unknown, missing or ill-typed field fails; its numbers are whole, and not negative.
 * This protocol is internal: the package's API and the frame messages wrap it.
 */

import type { Analysis, Badge, Card, Comparison, Graph, Judgement } from './protocol/analysis.ts';
import type { Chart, Exchange, Repeat, RunState, Step, Verification } from './protocol/run.ts';
import type {
  Block,
  Diagnostic,
  Edit,
  Form,
  Format,
  Layout,
  Page,
  Range,
  RunForm,
  Token,
  View,
} from './protocol/terms.ts';

export type * from './protocol/analysis.ts';
export type * from './protocol/run.ts';
export * from './protocol/terms.ts';

/** The command line's commands and flags. */
export interface Command {
  name: 'check' | 'types' | 'encode' | 'decompose' | 'run' | 'verify' | 'derive' | 'export';
  text: string;
  form?: RunForm;
  /** For `export`: `go`, or the parts of a figure with commas between. */
  to?: string;
  /** For a figure: the indices of the trios to mark, likewise. */
  mark?: string;
  format?: Format;
  /** For LaTeX: what surrounds the formulas. */
  wrap?: 'fragment' | 'document' | 'beamer';
  noTypes?: boolean;
  json?: boolean;
  steps?: number;
  seed?: number;
  /** For `run`: take exactly these steps. */
  path?: Repeat[];
  trace?: boolean;
  open?: boolean;
  answers?: string;
  states?: number;
  full?: boolean;
}

/** How new steps are chosen: with a seed at random, and when `listening` also those that take outputs. */
export interface Scheduler {
  seed?: number;
  listening?: boolean;
}

type Nothing = Record<string, never>;

/**
 * Each operation's request and reply. `analyse` sets the program that the others speak of, and resets the run;
 * a text that is refused leaves the last good program and its run in place.
 */
export interface Operations {
  /**
   * With `paths: false` each state has an empty path, and so costs the same however long the run is.
   * With `hasty`, a refused text gets no search for its slip, and so no fixes.
   */
  analyse: [{ text: string; form: Form; paths?: boolean; hasty?: boolean }, Analysis];
  lines: [Layout & { first: number; count: number }, Page];
  blockOnLine: [Layout & { line: number }, Block | null];
  blockNamed: [Layout & { key: string }, Block | null];
  /** The innermost action at an offset, and its first line in the view as last laid out by `lines`. */
  locate: [
    { view: View; offset: number; thread?: number },
    (Range & { line: number; pieces: number[] }) | null,
  ];
  badges: [Range, Badge[]];
  hover: [{ offset: number }, (Range & { name: Token[]; type: Token[] }) | null];
  card: [{ piece: number }, Card];
  /** That of the last of so many rules of the breakdown. */
  ruleCard: [{ rule: number }, Card | null];
  graph: [Nothing, Graph];
  compare: [Nothing, Comparison[]];
  /** Without `id`, the conclusion. */
  derive: [{ of: 'source' | 'decomposition'; id?: number }, Judgement];

  /** Edits to the last good text. */
  annotate: [Nothing, Edit[]];
  addPartner: [Nothing, Edit[]];
  /** These three need no `analyse` and leave it alone. */
  convert: [{ text: string; to: 'ascii' | 'paper' }, { text: string }];
  decode: [{ base64: string }, { text: string; diagnostics: Diagnostic[] }];
  command: [Command, { exit: number; stdout: string; stderr: string }];

  /**
   * Starts afresh and follows the path as far as it can be followed. It then records `ahead` more steps, and stays.
   * With a `text` or a `form` the path is of that program, and its source's steps and answers are taken as far as they fit.
   */
  replay: [{ path: Repeat[]; ahead?: number; text?: string; form?: Form } & Scheduler, RunState];
  seek: [{ position: number }, RunState];
  /** On the source's side, the bookkeeping runs first. Another step than the recorded one starts a new future. */
  fire: [{ side: 'source' | 'target'; choice: number }, RunState];
  /**
   * Redoes recorded steps, then takes the first enabled one, or with a seed a random one.
   * With `unit: 'source'` only steps that mimic the source count. One call takes at most a million steps.
   */
  advance: [{ count: number; unit: 'step' | 'source' } & Scheduler, RunState];
  /**
   * Takes an offer with a label, or with the text of each field. When `listening`, the run then goes on until the
   * outside is needed again. A value that does not fit changes nothing.
   */
  answer: [
    { offer: number; values: string[] } & Scheduler,
    { state: RunState } | { place: number; problem: string },
  ];
  /** Records a future in which the outside gives these values, in the order of `run --open`. The position stays. */
  recordAnswers: [{ values: string[] } & Scheduler, { state: RunState; problem?: string }];
  /** The last entries; at most 1,000 are kept. */
  transcript: [{ count: number }, Exchange[]];
  /** Back to just after the previous step that mimics the source. With `sourceAlone`, one such step is always undone. */
  retreat: [{ sourceAlone?: boolean }, RunState];
  /** Steps of the timeline, from step `first` (counted from 0); at most 1,000. */
  timeline: [{ first: number; count: number }, Step[]];
  /** The same steps as a sequence chart, with or without those that mimic nothing. */
  chart: [{ first: number; count: number; bookkeeping: boolean }, Chart];

  /** `states` is the budget. Call `verifyMore` until `done`; `work` is in thousandths of the usual budget. */
  verify: [{ states: number }, Verification];
  verifyMore: [{ work: number }, Verification];
}

export type Operation = keyof Operations;
export type Request<O extends Operation> = Operations[O][0];
export type Reply<O extends Operation> = Operations[O][1];

/** The embind class. `call` takes a request as JSON and gives `{"answer": …}` or `{"failure": "why"}`. */
export interface NativeEngine {
  call(operation: Operation, request: string): string;
  delete(): void;
}
