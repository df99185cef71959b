// What the page asks the worker, and what it answers. `engine/src/` writes the answers.

/** In UTF-8 bytes, as Rust counts. */
export type ByteRange = [start: number, end: number];

/** The worker loads the grammar again when one of these changes. */
export interface Settings {
  grammar: string;
  start: string;
  collapse: boolean;
  predicatesHold: boolean;
}

export type Task =
  | { kind: "check" | "draw" }
  | { kind: "parse" | "trace" | "search"; input: string }
  | { kind: "sample"; seed: number; crlf: boolean }
  | { kind: "program"; input: string; givesValue: boolean };

export interface Message {
  severity: "error" | "warning";
  text: string;
  fix: string | null;
  range: ByteRange;
}

/** One part of an error's explanation: the error itself, a cause, a note or help. */
export interface Part {
  title: string;
  text: string;
  range: ByteRange | null;
}

/** A tree or a trace. Each call comes before those inside it. */
export interface CallTable {
  names: string[];
  /** Four numbers for each call: its name, depth, start and end. */
  table: Uint32Array;
  /** For each call, the first that is not inside it. */
  after: Uint32Array;
}

export interface Drawing {
  name: string;
  title: string;
  comment: string;
  svg: string;
  height: number;
}

export interface Answers {
  check: {
    messages: Message[];
    errorCount: number;
    warningCount: number;
    rules: string[];
    /** It has no mistakes, though it may need code to run. */
    isSound: boolean;
    canRun: boolean;
    hasPredicates: boolean;
  };
  parse: CallTable & { errors: Part[][]; errorCount: number };
  trace: CallTable & {
    profile: { rule: string; calls: number; failures: number; reread: number }[];
    limit: string | null;
  };
  /** For each match, the table has its start, its end, how many captures it has, and their ranges. */
  search: { table: Uint32Array; count: number; limit: string | null };
  draw: { drawings: Drawing[]; hasMore: boolean };
  sample: { text: string | null };
  program: { source: string };
}

export interface Request {
  /** Only a new worker is sent it. */
  module?: WebAssembly.Module;
  settings: Settings;
  task: Task;
}

export type Outcome<T> = { answer: T } | { failure: string };
