// The examples. Each is a `.peg` and a `.txt` in `gallery/`.

import { BLANK, type ViewName, type Work } from "./work";

export interface Example {
  title: string;
  work: Work;
}

const FILES = import.meta.glob<string>("../../gallery/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

function example(title: string, name: string, view: ViewName = "tree"): Example {
  const [grammar, input]: string[] = ["peg", "txt"].map(
    (kind) => FILES[`../../gallery/${name}.${kind}`],
  );
  return { title, work: { ...BLANK, grammar, input: input.trimEnd(), view } };
}

export const FIRST_EXAMPLE: Example = example("Arithmetic", "arithmetic");

export const GALLERY: Record<string, Example[]> = {
  "PEG.js notation": [
    FIRST_EXAMPLE,
    example("JSON", "json"),
    example("Recovering from errors", "recovery"),
    example("Rust actions", "actions", "rust"),
  ],
  "Classic notation": [
    example("CSV", "csv"),
    example("Matching tags", "tags"),
    example("Beyond context-free", "abc"),
    example("Searching a log", "log", "search"),
  ],
};
