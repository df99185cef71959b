// All that a link carries, and that survives a reload.

export const VIEWS = ["tree", "diagrams", "trace", "profile", "search", "rust"] as const;
export type ViewName = (typeof VIEWS)[number];

/** Links and browsers keep these fields. One can be added, with a default; none can change. */
export interface Work {
  grammar: string;
  input: string;
  /** Empty for the first rule. */
  start: string;
  collapse: boolean;
  crlf: boolean;
  predicatesHold: boolean;
  view: ViewName;
}

export const BLANK: Work = {
  grammar: "",
  input: "",
  start: "",
  collapse: false,
  crlf: false,
  predicatesHold: true,
  view: "tree",
};

/** Reads JSON from anyone. It throws unless there is a grammar; another odd field gets its default. */
export function readWork(json: string): Work {
  const given = Object(JSON.parse(json)) as Record<string, unknown>;
  if (typeof given.grammar !== "string") throw new Error("it has no grammar");
  const field = <K extends keyof Work>(name: K): Work[K] =>
    typeof given[name] === typeof BLANK[name] ? (given[name] as Work[K]) : BLANK[name];
  return {
    grammar: given.grammar,
    input: field("input"),
    start: field("start"),
    collapse: field("collapse"),
    crlf: field("crlf"),
    predicatesHold: field("predicatesHold"),
    view: VIEWS.find((view) => view === given.view) ?? BLANK.view,
  };
}
