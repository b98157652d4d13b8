/**
 * What the engine answers. Every offset counts UTF-16 units of the text given to `analyse`.
 * A request with an unknown, missing or ill-typed field fails; its numbers are whole, and not negative.
 * This protocol is internal: the package's API and the frame messages wrap it.
 */

/** The forms of core/pipeline/stages.hpp, in its order. */
export const forms = ['trios', 'duos', 'monadic', 'monadic-duos', 'first-order'] as const;
export type Form = (typeof forms)[number];
export type RunForm = 'source' | 'ho' | Form;
export type Format = 'text' | 'unicode' | 'latex';

export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  text: string;
}

/** In every text, `backquotes` mark pieces of program. */
export interface Diagnostic extends Range {
  severity: 'error' | 'hint';
  code: string;
  message: string;
  label: string;
  related: (Range & { label: string })[];
  hint: string;
  fixes: { title: string; edits: Edit[] }[];
}

/** A piece of a term or type in the paper's notation. Spaces are part of the texts. */
export interface Token extends Partial<Range> {
  /** `pad` stands before the first of several stacked parts, and is as wide as the `| ` before the others. */
  kind:
    | 'pad'
    | 'symbol'
    | 'keyword'
    | 'name'
    | 'variable'
    | 'propagator'
    | 'label'
    | 'literal'
    | 'type'
    | 'function';
  text: string;
  /** After a `function`: the token is part of its index, or of its context. */
  script?: 'above' | 'below';
  /** Decorations of an identifier: a bar over `text`, then primes, a subscript and a superscript. */
  bar?: true;
  primes?: string;
  sub?: string;
  sup?: string;
  supBar?: true;
  /** Equal for the occurrences of one binding within one view. */
  binder?: number;
  /** Equal for a name of the source and all its slices, in every view: the key of its colour. */
  session?: number;
  piece?: number;
  /** In a run, the thread that the token belongs to, and whether it is part of that thread's next action. */
  thread?: number;
  next?: true;
  /** In a run, the number of the thread's line, which its continuation inherits. */
  line?: number;
  /** In a first-order run: the thread is a live copy of the replicated piece before it. */
  instance?: true;
  /** In a first-order run: the thread is a piece that nothing can wake any more. */
  unreachable?: true;
  /** In the breakdown: the rule that made it and, in a call such as ℬ(Q), the rule that will replace it. */
  madeBy?: number;
  awaits?: number;
  /** In a line that starts a part: the space after a prefix of the part itself. */
  endsPrefix?: true;
}

export interface Line {
  indent: number;
  tokens: Token[];
  /** Set if it starts one of several stacked parallel parts. Its first token is then the `|`, or a pad. */
  startsPart?: true;
  /** If an indented block follows, the number of its last line. */
  foldEnd?: number;
  /** Set if that last line is what closes the block. */
  foldCloses?: true;
}

/** The two `run-` views show the current state of the run. */
export type View = 'ho' | 'decomposition' | 'run-source' | 'run-target' | 'breakdown' | 'source';

export interface Layout {
  view: View;
  /** In characters. */
  width: number;
  /** Without it, annotations are hidden. */
  types: boolean;
  /** For the breakdown: how many rules have been applied. */
  rule?: number;
}

/** The indented lines under a line. */
export interface Block extends Pick<Line, 'foldCloses'> {
  /** The same at every width and, in a run, until its thread takes a step. */
  key: string;
  line: number;
  foldEnd: number;
}

export interface Page {
  total: number;
  first: number;
  lines: Line[];
  /** Set when the term is too large to be shown. */
  refusal?: string;
  /** In the breakdown: the first line with something that the last rule made. */
  newLine?: number;
}

export interface NameInfo extends Range {
  name: Token[];
  type: Token[];
  slices: { name: Token[]; type: Token[] }[];
  /** Slices beyond the first 100. */
  moreSlices: number;
}

/** Shown at `from`. An omitted `0` has an empty range. Definitions and encodings give several indices. */
export interface Badge extends Range {
  indices: number[];
  pieces: number[];
}

export interface Analysis {
  ok: boolean;
  diagnostics: Diagnostic[];
  /** Absent unless `ok`. */
  result?: {
    degree: number;
    /** Whether the source passes names, loops or replicates, so that its HO encoding differs from it. */
    encoded: boolean;
    /** What the propagators are called: `c`, unless the source has that name. */
    letter: string;
    /** How many uses of rules lead from 𝒟(P) to the decomposition. They are counted from 1. */
    rules: number;
    /** The size of this decomposition and, if the source is `encoded`, that of the first-order one. */
    pieces: number;
    firstOrderPieces?: number;
    /** Whether a free session lacks its other endpoint. */
    open: boolean;
    /** The checker's verdict on the decomposition. */
    wellTyped: boolean;
    minimal: boolean;
    /** Free and restricted names: the first 200. */
    names: NameInfo[];
    moreNames: number;
  };
}

/** A piece is what one row of the breakdown makes of one process: a trio, in the form of that name. */
export interface Card extends Range {
  /** The rules for the program, a restriction and an abstraction make none. */
  piece?: number;
  rule: string;
  /** The rule's two sides, with its metavariables. */
  pattern: Token[];
  breakdown: Token[];
  explanation: string;
  k: number;
  degree: number;
  context: Token[];
  /** The slice that it acts on, with its type; empty if none. */
  slice: Token[];
  repairs: { name: string; note: string }[];
}

export interface GraphPiece extends Range {
  piece: number;
  index: number;
  rule: string;
  /** The action that it stands for, in a few tokens. */
  label: Token[];
  /** Whether it stands for a `|`. */
  forks: boolean;
  context: string[];
  /** The piece that wakes it, or that holds the abstraction or arm which it starts. */
  parent?: number;
  /** In the first-order form, for a loop or a call: the first piece of the definition that it wakes. */
  calls?: number;
  group: number;
}

export interface Graph {
  /** In pre-order: the first 2,000. */
  pieces: GraphPiece[];
  morePieces: number;
  /** Group 0 is the top level; the others are abstraction bodies, arms, definitions and servers, held by `owner`. */
  groups: {
    group: number;
    title: string;
    /** Whether its owner's thread goes on in it, as in the arms and loops of the first-order form. */
    continues: boolean;
    parent?: number;
    owner?: number;
  }[];
  /** Pieces that meet on a slice: those that name it, and those seen to meet in a short run. */
  arcs: { sender: number; receiver: number; slice: Token[] }[];
}

export interface Judgement extends Range {
  rule: string;
  gamma: Token[];
  lambda: Token[];
  delta: Token[];
  /** Shortened with an ellipsis where long. */
  subject: Token[];
  type: Token[];
  /** Ask `derive` for each. */
  premises: number[];
}

export interface Comparison {
  form: Form;
  propagators: number;
  parallelParts: number;
  longestChain: number;
  widestMessage: number;
  steps: number;
  /** False if the run was cut off after `steps`. */
  ended: boolean;
}

/** What a step does, on one side. */
export interface Action {
  /** By `Let`, the outside gives a constant its value. */
  rule: 'App' | 'Pass' | 'Sel' | 'If' | 'Rec' | 'Let';
  /** Empty unless two threads meet. */
  channel: Token[];
  /** The message or label between two threads; otherwise the whole action. */
  value: Token[];
}

/** Threads of the source that a reader takes for one. Parties are numbered in the order of the term. */
export interface Party {
  party: number;
  name: Token[];
  /** The line of its thread that acts. */
  line: number;
}

export interface Step extends Action {
  mimics: boolean;
  /** For a step of the decomposition that mimics: the source's step, and who takes it. */
  source?: Action;
  parties?: Party[];
  /** Set if the outside takes part: whether something goes in or out. */
  outside?: Direction;
  /** The sender, or the only thread, first. None if the outside applies an abstraction. `pieces` is empty on the source's side. */
  threads: number[];
  lines: number[];
  pieces: number[];
  places: Range[];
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
  awaits?: Pending;
  behind?: Blocked;
}

export type Status = 'running' | 'finished' | 'waiting' | 'stuck' | 'limit' | 'error';

export interface Side {
  steps: number;
  status: Status;
  /** The first 100, in the documented order; a step's place here is its `choice`. */
  enabled: Step[];
  moreEnabled: number;
  /** Threads with a number from this one up were started by the last step. */
  firstNewThread: number;
}

/** The same choice, `count` times in a row. With an answer, the choice goes on from the enabled steps into the offers. */
export type Repeat = [choice: number, count: number] | [choice: number, count: number, answer: string];

/** The timeline counts the decomposition's steps; the source follows each step that mimics it. */
export interface RunState {
  source: Side;
  target: Side;
  /** `target.steps` is the position; steps from there to `length` can be redone. */
  length: number;
  /** The steps up to the position. */
  path: Repeat[];
  outputs: { name: string; text: string }[];
  /** Pieces that have been woken and have not finished, with the values of their contexts. */
  awake: { piece: number; context: string[] }[];
  /** The next action of each thread of the source: the first 200. */
  standing: Range[];
  /** From here on all is about the source, and a list has its first 20 entries or fewer. */
  stuck: Wait[];
  moreStuck: number;
  /** Once no step is enabled: servers and messages that nothing has met. */
  idle: Pending[];
  leftOver: Pending[];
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
export interface Finding {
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
}

/** The command line's commands and flags. */
export interface Command {
  name: 'check' | 'types' | 'encode' | 'decompose' | 'run' | 'verify' | 'derive' | 'export';
  text: string;
  form?: RunForm;
  /** For `export`: a Go program, or a picture in TikZ. */
  to?: 'go' | 'tree' | 'sequence';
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
export interface Manner {
  seed?: number;
  listening?: boolean;
}

type Nothing = Record<string, never>;

/**
 * Each operation's request and answer. `analyse` sets the program that the others speak of, and resets the run;
 * a text that is refused leaves the last good program and its run in place.
 */
export interface Operations {
  analyse: [{ text: string; form: Form }, Analysis];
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
  /** That of the last rule at a place in the breakdown. */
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

  /** Starts afresh and follows the path as far as it can be followed; `[]` resets. */
  replay: [{ path: Repeat[] }, RunState];
  seek: [{ position: number }, RunState];
  /** On the source's side, the bookkeeping runs first. Another step than the recorded one starts a new future. */
  fire: [{ side: 'source' | 'target'; choice: number }, RunState];
  /**
   * Redoes recorded steps, then takes the first enabled one, or with a seed a random one.
   * With `unit: 'source'` only steps that mimic the source count. One call takes at most a million steps.
   */
  advance: [{ count: number; unit: 'step' | 'source' } & Manner, RunState];
  /**
   * Takes an offer with a label, or with the text of each field. When `listening`, the run then goes on until the
   * outside is needed again. A value that does not fit changes nothing.
   */
  answer: [
    { offer: number; values: string[] } & Manner,
    { state: RunState } | { place: number; problem: string },
  ];
  /** The last entries; at most 1,000 are kept. */
  transcript: [{ count: number }, Exchange[]];
  /** Back to just after the previous step that mimics the source. */
  retreat: [Nothing, RunState];
  /** Steps of the timeline, from step `first` (counted from 0); at most 1,000. */
  timeline: [{ first: number; count: number }, Step[]];

  /** `states` is the budget. Call `verifyMore` until `done`; `work` is in thousandths of the usual budget. */
  verify: [{ states: number }, Verification];
  verifyMore: [{ work: number }, Verification];
}

export type Operation = keyof Operations;
export type Request<O extends Operation> = Operations[O][0];
export type Answer<O extends Operation> = Operations[O][1];

/** The embind class. `call` takes a request as JSON and gives `{"answer": …}` or `{"failure": "why"}`. */
export interface NativeEngine {
  call(operation: Operation, request: string): string;
  delete(): void;
}
