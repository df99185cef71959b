// A folding tree of calls, tied to the input's text and the grammar's rules both ways.

import { byId, make } from "../dom";
import type { CallTable } from "../engine/protocol";
import type { Source, Span } from "../engine/source";
import { Calls } from "./calls";
import { Rows, type RowSource } from "./rows";
import type { Editors } from "./view";

/** Levels of indentation that fit. A deeper part of the tree is moved to the left. */
const DEEPEST = 24;
const MOST_MARKS = 5000;

export class CallTree implements RowSource {
  readonly #editors: Editors;
  readonly #rows: Rows;
  readonly #buttons: HTMLButtonElement[];
  #calls = new Calls({ names: [], table: new Uint32Array(), after: new Uint32Array() });
  #input: Source | undefined;
  /** The rule that the grammar's cursor is in. */
  #rule: string | undefined;

  /** `name` starts the ids of its elements. */
  constructor(name: string, editors: Editors) {
    this.#editors = editors;
    this.#rows = new Rows(byId(`${name}-rows`, HTMLElement), this);
    this.#buttons = ["unfold", "fold"].map((action) => {
      const button = byId(`${name}-${action}`, HTMLButtonElement);
      button.addEventListener("click", () => {
        this.#calls.unfoldAll(action === "unfold");
        this.#rows.reset(this.#calls.rows.length);
        this.highlight(undefined, false);
      });
      return button;
    });
  }

  show(calls: CallTable, input: Source): void {
    this.#calls = new Calls(calls);
    this.#input = input;
    this.#rule = undefined;
    for (const button of this.#buttons) button.disabled = this.#calls.count === 0;
    this.#rows.reset(this.#calls.rows.length);
  }

  followInput(position: number): void {
    if (!this.#input) return;
    this.followRule(undefined);
    // At the end of a line or the text, the character before is meant.
    const isAtEnd: boolean = position > 0 && (this.#input.edited[position] ?? "\n") === "\n";
    const row: number | undefined = this.#calls.reveal(
      this.#input.offset(position - Number(isAtEnd)),
    );
    this.#rows.reset(this.#calls.rows.length, row);
    this.#mark(row, [this.#editors.grammar]);
  }

  followRule(rule: string | undefined): void {
    const input: Source | undefined = this.#input;
    if (!input) return;
    this.#rule = rule;
    const ranges = rule === undefined ? [] : this.#calls.rangesOf(rule, MOST_MARKS);
    this.#editors.input.mark(
      "kindred",
      ranges.map((range) => input.span(range)),
    );
    this.#rows.reset(this.#calls.rows.length);
    this.#mark(undefined, []);
  }

  render(first: number, end: number): HTMLElement[] {
    const shown: number[] = Array.from(this.#calls.rows.subarray(first, end));
    const deepest: number = Math.max(DEEPEST, ...shown.map((call) => this.#calls.depth(call)));
    return shown.map((call) => this.#row(call, deepest - DEEPEST));
  }

  highlight(row: number | undefined, isChosen: boolean): void {
    if (isChosen && this.#rule !== undefined) {
      this.#rule = undefined;
      this.#editors.input.mark("kindred", []);
      this.#rows.draw();
    }
    this.#mark(row, isChosen ? [this.#editors.grammar, this.#editors.input] : []);
  }

  onClick(row: number, event: MouseEvent): void {
    const isOnTwisty: boolean = event.target instanceof Element && event.target.matches(".twisty");
    if (isOnTwisty || event.detail === 2) this.#toggle(row);
  }

  onKey(row: number, key: string): boolean {
    const calls: Calls = this.#calls;
    const call: number = calls.rows[row];
    if (key === "ArrowRight" && calls.isOpen(call)) {
      this.#rows.choose(row + 1);
    } else if (key === "ArrowLeft" && !calls.isOpen(call)) {
      const above: Uint32Array = calls.rows.subarray(0, row);
      this.#rows.choose(above.findLastIndex((other) => calls.depth(other) < calls.depth(call)));
    } else if (["ArrowRight", "ArrowLeft", "Enter", " "].includes(key)) {
      this.#toggle(row);
    } else {
      return false;
    }
    return true;
  }

  #toggle(row: number): void {
    this.#calls.toggle(this.#calls.rows[row]);
    this.#rows.reset(this.#calls.rows.length, row);
  }

  /** Marks a row's text and rule, and scrolls these editors there. */
  #mark(row: number | undefined, scrolled: Editors[keyof Editors][]): void {
    const { grammar, input } = this.#editors;
    const call: number | undefined = row === undefined ? undefined : this.#calls.rows[row];
    const [rule, text]: (Span | undefined)[] =
      call === undefined
        ? []
        : [grammar.rule(this.#calls.rule(call)), this.#input?.span(this.#calls.range(call))];
    // A failure has no text, so it shows the character that it was tried at.
    if (text && call !== undefined && !this.#calls.hasMatched(call)) text.to++;
    for (const [editor, span] of [
      [grammar, rule],
      [input, text],
    ] as const) {
      editor.mark("chosen", span ? [span] : []);
      if (span && scrolled.includes(editor)) editor.reveal(span);
    }
  }

  #row(call: number, hiddenLevels: number): HTMLElement {
    const calls: Calls = this.#calls;
    const [start, end] = calls.range(call);
    const row: HTMLElement = make(
      "div",
      "row",
      make("span", "twisty"),
      make("span", "rule", calls.rule(call)),
      " ",
    );
    if (calls.hasMatched(call) && this.#input) {
      const text: string = this.#input.quoted([start, end]);
      row.append(
        make("span", "range", `${start}..${end}`),
        " ",
        make("span", calls.isOpen(call) ? "range" : "text", text),
      );
    } else {
      row.append(make("span", "failure", `failed at ${start}`));
    }
    row.role = "treeitem";
    row.ariaLevel = String(calls.depth(call) + 1);
    if (!calls.isLeaf(call)) row.ariaExpanded = String(calls.isOpen(call));
    row.classList.toggle("kindred", calls.rule(call) === this.#rule);
    row.style.setProperty("--depth", String(Math.max(0, calls.depth(call) - hiddenLevels)));
    return row;
  }
}
