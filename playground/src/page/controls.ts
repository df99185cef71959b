// The editors and settings, which between them hold the work.

import { keymap } from "@codemirror/view";
import { insertNewline } from "@codemirror/commands";
import { byId, setOptions } from "../dom";
import { Editor, labelled } from "../editors/editor";
import { GrammarEditor } from "../editors/grammar";
import type { Settings } from "../engine/protocol";
import { Source } from "../engine/source";
import type { Editors } from "../views/view";
import type { Desk } from "../work/keeper";
import type { Work } from "../work/work";
import { Tabs } from "./tabs";

/** A list of more takes too long to build. */
const MOST_LISTED = 3000;
const JUMP_TITLE = "Go to rule…";

export interface ControlsListener {
  /** It is no edit if only the tab or a setting has changed. */
  onChange(isEdit: boolean): void;
  onGrammarMove(position: number): void;
  onInputMove(position: number): void;
}

export class Controls implements Desk, Editors {
  readonly grammar: GrammarEditor;
  readonly input: Editor;
  readonly tabs: Tabs;
  readonly #startList = byId("start", HTMLSelectElement);
  readonly #jumpList = byId("jump", HTMLSelectElement);
  readonly #collapse = byId("collapse", HTMLInputElement);
  readonly #crlf = byId("crlf", HTMLInputElement);
  readonly #predicates = byId("predicates", HTMLSelectElement);
  /** Kept apart from its list, so that it outlasts a moment in which the grammar lacks that rule. */
  #start = "";

  constructor(listener: ControlsListener) {
    const onEdit = (): void => listener.onChange(true);
    this.grammar = new GrammarEditor(byId("grammar", HTMLElement), {
      onEdit,
      onMove: (at) => listener.onGrammarMove(at),
    });
    this.input = new Editor(
      byId("input", HTMLElement),
      "The text to parse",
      { onEdit, onMove: (at) => listener.onInputMove(at) },
      [
        labelled("Input"),
        // The usual Enter would add and remove spaces, which a grammar may care about.
        keymap.of([{ key: "Enter", run: insertNewline, shift: insertNewline }]),
      ],
    );
    this.tabs = new Tabs(() => listener.onChange(false));
    this.#startList.addEventListener("change", () => {
      this.#start = this.#startList.selectedIndex > 0 ? this.#startList.value : "";
    });
    for (const setting of [this.#startList, this.#collapse, this.#crlf, this.#predicates]) {
      setting.addEventListener("change", () => listener.onChange(false));
    }
    this.#jumpList.addEventListener("change", () => {
      this.grammar.goToRule(this.#jumpList.value);
      this.#jumpList.selectedIndex = 0;
    });
  }

  get hasCrlf(): boolean {
    return this.#crlf.checked;
  }

  settings(): Settings {
    return {
      grammar: this.grammar.text,
      start: this.#start,
      collapse: this.#collapse.checked,
      predicatesHold: this.#predicates.value === "true",
    };
  }

  source(): Source {
    return new Source(this.input.view.state.doc, this.hasCrlf);
  }

  read(): Work {
    return {
      ...this.settings(),
      input: this.input.text,
      crlf: this.hasCrlf,
      view: this.tabs.current,
    };
  }

  write(work: Work): void {
    this.#start = work.start;
    this.#collapse.checked = work.collapse;
    this.#crlf.checked = work.crlf;
    this.#predicates.value = String(work.predicatesHold);
    this.tabs.current = work.view;
    this.grammar.text = work.grammar;
    this.input.text = work.input;
  }

  /** `starts` is empty while the grammar has mistakes, and the last ones then stay. */
  listRules(starts: string[]): void {
    const names: string[] = this.grammar.rules.slice(0, MOST_LISTED).map(({ name }) => name);
    setOptions(this.#jumpList, [JUMP_TITLE, ...names]);
    this.#startList.disabled = starts.length === 0;
    if (starts.length === 0) return;
    setOptions(
      this.#startList,
      starts.filter((name, index) => index < MOST_LISTED || name === this.#start),
    );
    this.#startList.value = starts.includes(this.#start) ? this.#start : starts[0];
  }
}
