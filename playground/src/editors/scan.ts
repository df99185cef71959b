// Splits a grammar into tokens, for colours, completion and jumps. Unlike the engine it answers
// between two keys, and makes the best of a grammar that is half written.

import type { Span } from "../engine/source";

export type TokenKind =
  | "comment"
  | "attribute"
  | "literal"
  | "class"
  | "builtin"
  | "number"
  | "code"
  | "arrow"
  | "sign"
  | "label"
  | "call"
  | "definition";

export interface Token extends Span {
  kind: TokenKind;
}

/** From a rule's name to its last token. */
export interface Rule extends Span {
  name: string;
}

export interface Scan {
  tokens: Token[];
  rules: Rule[];
}

export const NAME = /[\p{L}_][\p{L}\p{N}\p{M}_$]*/uy;

/** In order. Each one that can be left open ends with its line or the text, so none is tried twice. */
const PATTERNS: [TokenKind, RegExp][] = [
  ["attribute", /#\[[^\]\n]*\]?/y],
  ["comment", /(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/y],
  ["literal", /[iyv]?(?:"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?)(?:i\b)?/y],
  ["class", /\[[^\]\\\n]*(?:\\[^][^\]\\\n]*)*\]?(?:i\b)?/y],
  ["builtin", /\\(?:[A-Za-z_]+|\d+|.)|\$\^?\d+/uy],
  ["code", /->[^=←"\n]*|=>\s*\w*/y],
  ["arrow", /=|<-|←/y],
  ["number", /\d+/y],
  ["call", NAME],
  ["sign", /\S/uy],
];
const SPACE = /\s*/y;
const BRACE_OR_QUOTED = /[{}]|"[^"\n]{0,200}"|'[^'\n]{1,2}'/g;
/** Tokens between a rule's name and its arrow. */
const LONGEST_HEAD = 64;

export function scan(text: string): Scan {
  const asRules: Scan = scanAs(text, false);
  // With no rule it is a classic pattern, whose braces are captures.
  return asRules.rules.length > 0 ? asRules : scanAs(text, true);
}

function scanAs(text: string, isClassic: boolean): Scan {
  const tokens: Token[] = [];
  for (let from: number = endOf(SPACE, text, 0); from < text.length;) {
    const token: Token =
      text[from] === "{" && !isClassic
        ? { kind: "code", from, to: blockEnd(text, from) }
        : tokenAt(text, from);
    const last: Token | undefined = tokens.at(-1);
    if (token.kind === "arrow") {
      isClassic = text[from] !== "=";
      const name: Token | undefined = headName(text, tokens);
      if (name) name.kind = "definition";
    } else if (text[from] === ":" && last?.kind === "call") {
      last.kind = "label";
    }
    tokens.push(token);
    from = endOf(SPACE, text, token.to);
  }
  return { tokens, rules: rulesOf(text, tokens) };
}

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function tokenAt(text: string, from: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const to: number = endOf(pattern, text, from);
    if (to > from) return { kind, from, to };
  }
  return { kind: "sign", from, to: from + 1 };
}

function blockEnd(text: string, from: number): number {
  BRACE_OR_QUOTED.lastIndex = from;
  let depth = 0;
  for (let found; (found = BRACE_OR_QUOTED.exec(text));) {
    depth += Number(found[0] === "{") - Number(found[0] === "}");
    if (depth === 0) return BRACE_OR_QUOTED.lastIndex;
  }
  return text.length;
}

/** Goes back from an arrow, over `<parameters> "display name" -> Type`. */
function headName(text: string, tokens: Token[]): Token | undefined {
  let depth = 0;
  for (let at = tokens.length - 1; at >= Math.max(0, tokens.length - LONGEST_HEAD); at--) {
    const { kind, from } = tokens[at];
    if (kind === "arrow") break;
    if (kind === "sign") depth += Number(text[from] === ">") - Number(text[from] === "<");
    else if (kind === "call" && depth === 0) return tokens[at];
  }
  return undefined;
}

function rulesOf(text: string, tokens: Token[]): Rule[] {
  const rules: Rule[] = [];
  for (const { kind, from, to } of tokens) {
    const rule: Rule | undefined = rules.at(-1);
    const isBetweenRules: boolean =
      kind === "comment" ||
      kind === "attribute" ||
      (to - from === 3 && text.startsWith("pub", from));
    if (kind === "definition") rules.push({ name: text.slice(from, to), from, to });
    else if (rule && !isBetweenRules) rule.to = to;
  }
  return rules;
}

/** The index of the first span that ends at or after the position. */
export function firstReaching(spans: readonly Span[], position: number): number {
  let [low, high]: number[] = [0, spans.length];
  while (low < high) {
    const middle: number = (low + high) >>> 1;
    if (spans[middle].to < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The spans that hold the position or touch it. */
export function spansAt<T extends Span>(spans: readonly T[], position: number): T[] {
  const first: number = firstReaching(spans, position);
  return spans.slice(first, first + 2).filter(({ from }) => from <= position);
}
