/** The forms, places in the text, and terms as they are shown. */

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
  /** A hint that warns says that the text may not mean what its writer thinks, or is not all checked. */
  warns: boolean;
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
  /** Set if that part begins by waiting on a numbered propagator. */
  startsTrio?: true;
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
  /** With it, the trios in the body of an abstraction stand in a row where they fit. */
  joined?: boolean;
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
