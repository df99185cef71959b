// The grammar's mistakes and the input's errors: underlined in their editor, and explained in a list.

import type { Diagnostic } from "@codemirror/lint";
import { link, make } from "../dom";
import type { Editor } from "../editors/editor";
import type { Message, Part } from "../engine/protocol";
import type { Source } from "../engine/source";
import { number } from "../wording";

/** In characters. A message can quote a name of any length. */
const LONGEST_TEXT = 2000;

/** Its first part is titled `error` or `warning`. */
export type Problem = Part[];

export function problemOf({ severity, text, fix, range }: Message): Problem {
  const help: Part[] = fix === null ? [] : [{ title: "help", text: fix, range: null }];
  return [{ title: severity, text, range }, ...help];
}

export function underline(editor: Editor, source: Source, problems: Problem[]): void {
  const diagnostics = problems.flatMap((parts) => {
    const remarks: string[] = parts.filter(({ range }) => !range).map(({ text }) => text);
    return parts.flatMap(({ title, text, range }, index): Diagnostic[] => {
      const severity = title === "error" || title === "warning" ? title : "info";
      const message: string = [text, ...(index === 0 ? remarks : [])]
        .join("\n")
        .slice(0, LONGEST_TEXT);
      return range ? [{ ...source.span(range), severity, message }] : [];
    });
  });
  editor.underline(diagnostics);
}

/** `count` includes those that the engine left out. */
export function list(
  element: HTMLElement,
  editor: Editor,
  source: Source,
  problems: Problem[],
  count: number,
): void {
  const line = ({ title, text, range }: Part): HTMLElement => {
    const words: HTMLElement = make("span", "", ...withCode(text.slice(0, LONGEST_TEXT)));
    const place = range ? link(source.place(range[0]), () => editor.goTo(source.span(range))) : "";
    return make("p", "", make("b", "", title), " ", words, " ", place);
  };
  element.replaceChildren(
    ...problems.map((parts) => make("li", parts[0].title, ...parts.map(line))),
  );
  if (count > problems.length)
    element.append(make("li", "", `and ${number(count - problems.length)} more`));
}

/** Messages put what is written in the grammar or the input between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/"([^"` ]*`[^" ]*)"|`([^`]+)`/).map((piece: string | undefined, index) => {
    return index % 3 === 0 || piece === undefined ? (piece ?? "") : make("code", "", piece);
  });
}
