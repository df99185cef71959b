// The tabs with each rule that was tried, and with their counts.

import { byId, link, make, setText } from "../dom";
import type { Answers } from "../engine/protocol";
import { counted, number } from "../wording";
import { CallTree } from "./call-tree";
import type { Editors, View } from "./view";

const MOST_PROFILED = 1000;

function summary({ profile, limit }: Answers["trace"], shown = Infinity): string {
  const calls: number = profile.reduce((sum, rule) => sum + rule.calls, 0);
  const part: string = shown < calls ? `The first ${number(shown)} of ` : "";
  return `${part}${counted(calls, "call")}, with no optimisation. ${limit ?? ""}`;
}

export function traceView(editors: Editors): View {
  const tree = new CallTree("trace", editors);
  return {
    async show(pass) {
      const traced = await pass.ask({ kind: "trace", input: pass.input.text });
      setText(byId("trace-summary", HTMLElement), summary(traced, traced.after.length));
      tree.show(traced, pass.input);
    },
    followInput: (position) => tree.followInput(position),
    followRule: (name) => tree.followRule(name),
  };
}

export function profileView({ grammar }: Editors): View {
  return {
    async show(pass) {
      const traced = await pass.ask({ kind: "trace", input: pass.input.text });
      const rows = traced.profile
        .slice(0, MOST_PROFILED)
        .map(({ rule, calls, failures, reread }) => {
          const name = grammar.rule(rule) ? link(rule, () => grammar.goToRule(rule)) : rule;
          const counts = [calls, failures, reread].map((count) => make("td", "", number(count)));
          return make("tr", "", make("td", "", name), ...counts);
        });
      setText(byId("profile-summary", HTMLElement), summary(traced));
      byId("profile-rows", HTMLElement).replaceChildren(...rows);
    },
  };
}
