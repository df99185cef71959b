// The tab with every match of the start rule, anywhere in the input.

import { byId, make, setText } from "../dom";
import type { ByteRange } from "../engine/protocol";
import type { Source, Span } from "../engine/source";
import { counted, number } from "../wording";
import { Rows, type RowSource } from "./rows";
import type { Editors, Pass, View } from "./view";

const MOST_MARKS = 5000;
const MOST_CAPTURES = 20;

export class SearchView implements View, RowSource {
  readonly #editors: Editors;
  readonly #rows = new Rows(byId("search-rows", HTMLElement), this);
  #table: Uint32Array = new Uint32Array();
  /** Where each match starts in the table. */
  #matches: number[] = [];
  #input: Source | undefined;

  constructor(editors: Editors) {
    this.#editors = editors;
  }

  async show(pass: Pass): Promise<void> {
    const { table, count, limit } = await pass.ask({ kind: "search", input: pass.input.text });
    this.#table = table;
    this.#input = pass.input;
    this.#matches = [];
    for (let at = 0; at < table.length; at += 3 + 2 * table[at + 2]) this.#matches.push(at);
    const { length } = this.#matches;
    const part: string = length < count ? `The first ${number(length)} of ` : "";
    const summary = `${part}${counted(count, "match", "matches")} of the start rule. ${limit ?? ""}`;
    setText(byId("search-summary", HTMLElement), summary);
    this.#editors.input.mark(
      "kindred",
      this.#matches.slice(0, MOST_MARKS).map((at) => this.#span(at)),
    );
    this.#rows.reset(length);
  }

  followInput(position: number): void {
    const offset: number = this.#input?.offset(position) ?? 0;
    const found: number = this.#matches.findIndex(
      (at) => this.#table[at] <= offset && offset <= this.#table[at + 1],
    );
    const row: number | undefined = found < 0 ? undefined : found;
    this.#rows.reset(this.#matches.length, row);
    this.highlight(row, false);
  }

  render(first: number, end: number): HTMLElement[] {
    return this.#matches.slice(first, end).map((at) => {
      const place: string = this.#input?.place(this.#table[at]) ?? "";
      const row: HTMLElement = make(
        "div",
        "row",
        make("span", "range place", place),
        " ",
        this.#quoted(at, "text"),
      );
      for (let capture = 1; capture <= Math.min(this.#table[at + 2], MOST_CAPTURES); capture++) {
        row.append(
          " ",
          make("span", "rule", `$${capture}`),
          " ",
          this.#quoted(at + 1 + 2 * capture, "range"),
        );
      }
      row.role = "option";
      return row;
    });
  }

  highlight(row: number | undefined, isChosen: boolean): void {
    const spans: Span[] = row === undefined ? [] : [this.#span(this.#matches[row])];
    this.#editors.input.mark("chosen", spans);
    if (isChosen) spans.forEach((span) => this.#editors.input.reveal(span));
  }

  #span(at: number): Span {
    const range: ByteRange = [this.#table[at], this.#table[at + 1]];
    return this.#input?.span(range) ?? { from: 0, to: 0 };
  }

  #quoted(at: number, className: string): HTMLElement {
    return make(
      "span",
      className,
      this.#input?.quoted([this.#table[at], this.#table[at + 1]]) ?? "",
    );
  }
}
