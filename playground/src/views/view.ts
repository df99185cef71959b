// What each tab is given, and must do.

import type { Editor } from "../editors/editor";
import type { GrammarEditor } from "../editors/grammar";
import type { Answers, Task } from "../engine/protocol";
import type { Source } from "../engine/source";

export interface Editors {
  grammar: GrammarEditor;
  input: Editor;
}

/** One look at the grammar and the input. */
export interface Pass {
  input: Source;
  /** It throws if the engine fails or the work has changed, so an answer always fits the editors. */
  ask<K extends Task["kind"]>(task: Task & { kind: K }): Promise<Answers[K]>;
  /** The same for the input's parse, which is made once. */
  parse(): Promise<Answers["parse"]>;
}

export interface View {
  /** It can show a grammar that only Rust can run. */
  readonly runsNothing?: boolean;
  show(pass: Pass): Promise<void>;
  /** The input's cursor has moved. */
  followInput?(position: number): void;
  /** The grammar's cursor has moved into this rule, or out of all. */
  followRule?(name: string | undefined): void;
}
