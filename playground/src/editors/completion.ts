// Offers rules, built-ins and attributes.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type Scan, spansAt } from "./scan";

function listed(details: Record<string, string>): Completion[] {
  return Object.entries(details).map(([label, detail]) => ({ label, detail }));
}

const BUILTINS: Completion[] = listed({
  skip: "what may stand between tokens",
  left: "operators that group to the left",
  right: "operators that group to the right",
  nonassoc: "operators that do not chain",
  recover: "goes on after an error",
  describe: "what errors call an expression",
  ident: "an ASCII name",
  letter: "any letter",
  upper: "an upper-case letter",
  lower: "a lower-case letter",
  title: "a title-case letter",
  white: "any white space",
  xid_start: "the start of a Unicode name",
  xid_continue: "the rest of a Unicode name",
});

const ATTRIBUTES: Completion[] = listed({
  token: "nothing is skipped inside",
  quiet: "no nodes, and not in errors",
  transparent: "no node of its own",
  collapse: "no node around an only child",
  describe: "what errors call the rule",
  memo: "remembers its matches",
  node: "derives a Rust type",
});

export function complete(
  context: CompletionContext,
  { tokens, rules }: Scan,
): CompletionResult | null {
  const word = context.matchBefore(/[\p{L}\p{N}_]*/u);
  const from: number = word?.from ?? context.pos;
  const token = spansAt(tokens, context.pos).find((token) => token.from < context.pos);
  const typed: string = token ? context.state.sliceDoc(token.from, from) : "";
  if (typed === "#[") return { from, options: ATTRIBUTES };
  // `\n` and `\d` are whole, and Enter must not turn them into something longer.
  if (typed === "\\")
    return context.explicit || context.pos > from + 1 ? { from, options: BUILTINS } : null;
  if (token && !["call", "sign", "arrow"].includes(token.kind)) return null;
  const names = new Set<string>(rules.map(({ name }) => name));
  // Nor must it lengthen a name that is whole.
  const isWanted: boolean =
    context.explicit || (from < context.pos && !names.has(word?.text ?? ""));
  return isWanted ? { from, options: Array.from(names, (label) => ({ label })) } : null;
}
