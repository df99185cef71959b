// Keeps the results up to date. One pass runs at a time, and changes meanwhile are taken together.

import { byId, setText } from "../dom";
import { Client } from "../engine/client";
import type { Answers, Settings, Task } from "../engine/protocol";
import { Source } from "../engine/source";
import { list, problemOf, underline } from "../views/problems";
import type { Pass, View } from "../views/view";
import { counted } from "../wording";
import type { ViewName } from "../work/work";
import type { Controls } from "./controls";

/** In milliseconds. A longer wait dims the result. */
const NOTICEABLE = 250;

/** Ends a pass. Its message is for the user, unless the work has changed. */
class Interruption extends Error {}

export class Runner {
  readonly client = new Client();
  readonly #controls: Controls;
  readonly #views: Record<ViewName, View>;
  readonly #result: HTMLElement = byId("result-pane", HTMLElement);
  #isRunning = false;
  #isStale = false;
  /** The input's status is that of the text in the editors. */
  #hasVerdict = false;
  #shown: View | undefined;
  /** The last check, which holds for as long as only the input changes. */
  #checked: { settings: string; answer: Answers["check"] } | undefined;

  constructor(controls: Controls, views: Record<ViewName, View>) {
    this.#controls = controls;
    this.#views = views;
  }

  /** The view, if what it shows is of the text in the editors. */
  get view(): View | undefined {
    return this.#isRunning ? undefined : this.#shown;
  }

  refresh(): void {
    this.#isStale = true;
    this.#hasVerdict = false;
    if (this.#isRunning) this.client.abandon();
    else void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    this.#result.ariaBusy = "true";
    const dimming = setTimeout(() => {
      this.#result.classList.add("waiting");
      if (!this.#hasVerdict) setStatus("input", "", "Parsing…");
    }, NOTICEABLE);
    // An editor cannot be changed while it tells of a change.
    await Promise.resolve();
    try {
      while (this.#isStale) {
        this.#isStale = false;
        this.#shown = undefined;
        await this.#pass().catch((error: unknown) => {
          if (!(error instanceof Interruption)) throw error;
          if (!this.#isStale) this.#controls.tabs.obstacle = error.message;
        });
      }
    } finally {
      this.#isRunning = false;
      this.#result.ariaBusy = "false";
      clearTimeout(dimming);
      this.#result.classList.remove("waiting");
    }
  }

  async #pass(): Promise<void> {
    const controls: Controls = this.#controls;
    const settings: Settings = controls.settings();
    const input: Source = controls.source();
    let parsing: Promise<Answers["parse"]> | undefined;
    const pass: Pass = {
      input,
      ask: <K extends Task["kind"]>(task: Task & { kind: K }) => this.#ask<K>(settings, task),
      parse: () => (parsing ??= this.#ask(settings, { kind: "parse", input: input.text })),
    };
    // In a search, nobody asks whether all of the input matches.
    const needsParse: boolean = controls.tabs.current !== "search";
    const checked: Answers["check"] = await this.#check(pass, JSON.stringify(settings), needsParse);
    controls.grammar.mark("chosen", []);
    controls.input.mark("chosen", []);
    controls.input.mark("kindred", []);
    await this.#showVerdict(checked.canRun && needsParse ? pass : undefined);
    this.#hasVerdict = true;
    const view: View = this.#views[controls.tabs.current];
    if (!checked.isSound)
      throw new Interruption("The result appears here once the grammar has no errors.");
    if (!checked.canRun && !view.runsNothing)
      throw new Interruption("This grammar needs its code, so it runs only in Rust.");
    await view.show(pass);
    controls.tabs.obstacle = "";
    this.#shown = view;
  }

  async #ask<K extends Task["kind"]>(
    settings: Settings,
    task: Task & { kind: K },
  ): Promise<Answers[K]> {
    const outcome = await this.client.ask<K>(settings, task);
    if (this.#isStale) throw new Interruption();
    if ("answer" in outcome) return outcome.answer;
    throw new Interruption(outcome.failure);
  }

  async #check(pass: Pass, settings: string, needsParse: boolean): Promise<Answers["check"]> {
    if (this.#checked?.settings === settings) return this.#checked.answer;
    this.#checked = undefined;
    const answer: Answers["check"] = await pass.ask({ kind: "check" }).catch((error: unknown) => {
      if (!this.#isStale) setStatus("grammar", "error", "Not checked");
      return this.#withoutVerdict(error);
    });
    // The worker can get on with it while the check is shown. Whoever waits for it hears of a failure.
    if (needsParse && answer.canRun) pass.parse().catch(() => undefined);
    await Promise.resolve();
    this.#showCheck(answer);
    this.#checked = { settings, answer };
    return answer;
  }

  #withoutVerdict(error: unknown): never {
    if (!this.#isStale) {
      this.#controls.input.underline([]);
      setStatus("input", "error", "Not parsed");
    }
    throw error;
  }

  #showCheck({ messages, errorCount, warningCount, rules, hasPredicates }: Answers["check"]): void {
    const { grammar } = this.#controls;
    const [source, problems] = [new Source(grammar.view.state.doc, false), messages.map(problemOf)];
    underline(grammar, source, problems);
    list(byId("messages", HTMLElement), grammar, source, problems, errorCount + warningCount);
    if (errorCount > 0) setStatus("grammar", "error", counted(errorCount, "error"));
    else if (warningCount > 0) setStatus("grammar", "warning", counted(warningCount, "warning"));
    else setStatus("grammar", "fine", "No problems");
    byId("predicates-setting", HTMLElement).hidden = !hasPredicates;
    byId("sample", HTMLButtonElement).disabled = errorCount > 0;
    this.#controls.listRules(rules);
  }

  async #showVerdict(pass: Pass | undefined): Promise<void> {
    if (!pass) {
      this.#controls.input.underline([]);
      setStatus("input", "", "");
      return;
    }
    const { errors, errorCount } = await pass
      .parse()
      .catch((error: unknown) => this.#withoutVerdict(error));
    underline(this.#controls.input, pass.input, errors);
    if (errorCount > 0) setStatus("input", "error", counted(errorCount, "error"));
    else setStatus("input", "fine", "Matches");
  }
}

function setStatus(pane: "grammar" | "input", kind: string, text: string): void {
  const status: HTMLElement = byId(`${pane}-status`, HTMLElement);
  if (status.className !== `status ${kind}`) status.className = `status ${kind}`;
  setText(status, text);
}
