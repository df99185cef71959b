// Numbers and bits of the input, as the page shows them.

/** In characters. */
const LONGEST_EXCERPT = 60;
const NUMBERS = new Intl.NumberFormat("en");

export function number(value: number): string {
  return NUMBERS.format(value);
}

/** `1 rule`, `1,200 rules`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** The start of a text, in quotes, with escapes for what cannot be seen. */
export function excerpt(text: string): string {
  const start: string[] = Array.from(text);
  const quoted: string = JSON.stringify(start.slice(0, LONGEST_EXCERPT).join("")).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (hidden) => `\\u{${(hidden.codePointAt(0) ?? 0).toString(16)}}`,
  );
  return start.length > LONGEST_EXCERPT ? `${quoted}…` : quoted;
}
