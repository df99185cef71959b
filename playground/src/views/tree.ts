// The tab with the tree, or the errors, or both.

import { byId, setText } from "../dom";
import { counted } from "../wording";
import { CallTree } from "./call-tree";
import { list } from "./problems";
import type { Editors, View } from "./view";

export function treeView(editors: Editors): View {
  const tree = new CallTree("tree", editors);
  return {
    async show(pass) {
      const parsed = await pass.parse();
      const nodes: number = parsed.after.length;
      setText(byId("tree-summary", HTMLElement), nodes > 0 ? counted(nodes, "node") : "No tree");
      list(
        byId("errors", HTMLElement),
        editors.input,
        pass.input,
        parsed.errors,
        parsed.errorCount,
      );
      byId("errors", HTMLElement).classList.toggle("alone", nodes === 0);
      tree.show(parsed, pass.input);
    },
    followInput: (position) => tree.followInput(position),
    followRule: (name) => tree.followRule(name),
  };
}
