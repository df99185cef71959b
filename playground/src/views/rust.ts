// The tab with a Rust program for the grammar.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId, copy } from "../dom";
import { labelled } from "../editors/editor";
import { notify } from "../page/notice";
import type { View } from "./view";

export function rustView(refresh: () => void): View {
  const kind = byId("rust-kind", HTMLSelectElement);
  const program = new EditorView({
    parent: byId("program", HTMLElement),
    extensions: [EditorState.readOnly.of(true), labelled("The Rust program")],
  });
  kind.addEventListener("change", refresh);
  byId("rust-copy", HTMLButtonElement).addEventListener("click", () => {
    void copy(program.state.doc.toString()).then((isCopied) => {
      notify(
        isCopied
          ? "Program copied."
          : "The browser refused to copy. Select the program and copy it yourself.",
      );
    });
  });
  return {
    runsNothing: true,
    async show(pass) {
      const { source } = await pass.ask({
        kind: "program",
        input: pass.input.text,
        givesValue: kind.value === "value",
      });
      program.dispatch({ changes: { from: 0, to: program.state.doc.length, insert: source } });
    },
  };
}
