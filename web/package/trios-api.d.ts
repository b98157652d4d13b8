/** Checks, decomposes and runs programs of the higher-order session calculus, in Node and in browsers. */

/** Starts the WebAssembly engine. All later calls are synchronous. */
export function load(): Promise<Trios>;

export type Form = 'trios' | 'duos' | 'monadic' | 'monadic-duos' | 'first-order';

/** `text` is the ASCII syntax, and `unicode` the paper's notation. Both can be read back. */
export type Format = 'text' | 'unicode' | 'latex';

export interface Diagnostic {
  severity: 'error' | 'hint';
  code: string;
  message: string;
  /** Lines and columns count from 1, and columns count characters. */
  line: number;
  column: number;
}

export interface Verdict {
  ok: boolean;
  /** The degree of the HO process. Present if `ok`. */
  degree?: number;
  /** Whether all of the program's own types are minimal. Present if `ok`. */
  minimal?: boolean;
  diagnostics: Diagnostic[];
}

export interface PrintOptions {
  /** The default is `text`. */
  format?: Format;
  /** Whether binders are printed with their types. The default is true. */
  types?: boolean;
}

export interface Decomposition {
  text: string;
  /** The form's own count of top-level propagators. */
  degree: number;
}

/** What every method but `check` throws for a program that is refused. */
export class ProgramError extends Error {
  private constructor();
  readonly diagnostics: Diagnostic[];
}

/** Where a method takes a `form`, the default is `trios`. */
export interface Trios {
  /** Parses and type-checks a program. */
  check(program: string): Verdict;
  /** Each name's type, and its slices in that form. */
  types(program: string, options?: Pick<PrintOptions, 'format'> & { form?: Form }): string;
  /** The program in pure HO, without name passing and `rec`. */
  encode(program: string, options?: PrintOptions): string;
  /** The decomposition, as a whole program. */
  decompose(program: string, options?: PrintOptions & { form?: Form; json?: false }): string;
  /** The same with its degree, as the command line's `--json` gives them. */
  decompose(program: string, options: PrintOptions & { form?: Form; json: true }): Decomposition;
  /** The decomposition as one `main.go`. The form is `first-order` unless another is given. */
  toGo(program: string, options?: { form?: Form }): string;
  /** Compares source and decomposition in the states that it needs, or in as many as `states` allows. */
  verify(program: string, options?: { form?: Form; states?: number; full?: boolean }): Verification;
  /** Starts a run of the decomposition, with the source following in step. */
  start(program: string, options?: { form?: Form }): Run;
}

export interface Verification {
  verdict: 'agree' | 'agree-so-far' | 'differ';
  states: number;
  stuckStates: number;
  /** What the outside left untried, in sentences. Empty if nothing. */
  sampling: string;
}

export type Data = number | boolean | string;

/** A step that the outside can take. It needs one of the `labels`, or a value for each of the `fields`, or nothing. */
export interface Offer {
  name: string;
  /** Whether something goes into the program or comes out. */
  direction: 'in' | 'out';
  text: string;
  fields: { name: string; type: 'Int' | 'Bool' | 'Str' }[];
  labels: string[];
}

export interface Exchange {
  name: string;
  direction: 'in' | 'out';
  /** Only the data. A number beyond 2⁵³ is rounded here, and exact in `text`. */
  values: Data[];
  label: string | null;
  text: string;
}

export interface Step {
  rule: 'App' | 'Pass' | 'Sel' | 'If' | 'Rec';
  /** True for a step of the source, and false for bookkeeping. */
  mimics: boolean;
  /** The sender's endpoint. Empty unless the rule is `Pass` or `Sel`. */
  channel: string;
  /** The message, label, arguments or condition. */
  value: string;
}

export interface Run {
  /** The steps that the decomposition has taken. */
  readonly steps: number;
  /** The steps that the source has taken along with it. */
  readonly sourceSteps: number;
  readonly status: 'running' | 'finished' | 'waiting' | 'stuck' | 'limit' | 'error';
  /** Why the run stopped, if it was for an error or a limit. */
  readonly error: string | undefined;
  /** The first 100 steps that can be taken now, in the order that links rely on. */
  readonly enabled: Step[];
  /** Outputs of data that are pending on free names. */
  readonly outputs: { name: string; text: string }[];
  /** The first 20 actions of the source that can never happen, whatever the outside does. */
  readonly stuck: string[];
  /** The first 20 steps that the outside can take now. */
  readonly offers: Offer[];
  /** The last 1,000 things that have passed between the program and the outside. */
  readonly transcript: Exchange[];
  /** Takes `offers[offer]` with a label or its values, after any bookkeeping that it needs. Throws a `RangeError` if they do not fit. */
  answer(offer: number, ...values: (Data | bigint)[]): void;
  /** Takes `enabled[choice]`, by default the first, and returns it. Throws a `RangeError` if there is none. */
  step(choice?: number): Step;
  /** Takes up to `count` steps, and returns how many: first those taken back, then the first enabled or, with a seed, random ones. With `listening`, the outside takes outputs too. */
  advance(count: number, options?: { seed?: number; listening?: boolean }): number;
  /** Takes back `count` steps, by default one. */
  back(count?: number): void;
  /** The present state of the decomposition or of the source, in the paper's notation. */
  term(side?: 'decomposition' | 'source'): string;
  /** Frees the run's memory now, without waiting for the garbage collector. */
  close(): void;
}
