/** What is known of a program without running it. */
import type { Status } from './run.ts';
import type { Diagnostic, Form, Range, Token } from './terms.ts';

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
  /** How the run stopped, with nobody playing the outside. It is `running` if it was cut off after `steps`. */
  status: Status;
}
