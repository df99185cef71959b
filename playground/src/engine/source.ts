// An editor's text as the engine gets it, and the way back from its byte offsets.

import type { Text } from "@codemirror/state";
import { excerpt } from "../wording";
import type { ByteRange } from "./protocol";

/** In an editor's positions: UTF-16 units, with one for any line end. */
export interface Span {
  from: number;
  to: number;
}

/** In UTF-16 units, and more than an excerpt shows. */
const MOST_QUOTED = 200;

export class Source {
  readonly doc: Text;
  /** With LF for each line end. */
  readonly edited: string;
  /** What the engine gets. */
  readonly text: string;
  /** The byte offset of each position. Plain ASCII needs none. */
  readonly #bytes: Uint32Array | undefined;

  readonly #hasCrlf: boolean;

  constructor(doc: Text, hasCrlf: boolean) {
    this.doc = doc;
    this.#hasCrlf = hasCrlf;
    this.edited = doc.toString();
    this.text = hasCrlf ? this.edited.replaceAll("\n", "\r\n") : this.edited;
    const isPlain: boolean = !hasCrlf && !/[\u0080-\uffff]/.test(this.edited);
    this.#bytes = isPlain ? undefined : byteOffsets(this.edited, hasCrlf);
  }

  offset(position: number): number {
    return this.#bytes?.[position] ?? position;
  }

  /** That of the character which the byte belongs to. */
  position(offset: number): number {
    const bytes: Uint32Array | undefined = this.#bytes;
    if (!bytes) return offset;
    let [low, high]: number[] = [0, bytes.length - 1];
    while (low < high) {
      const middle: number = (low + high + 1) >>> 1;
      if (bytes[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  span([start, end]: ByteRange): Span {
    return { from: this.position(start), to: this.position(end) };
  }

  /** The start of this range, as the engine has it, in quotes. */
  quoted(range: ByteRange): string {
    const { from, to } = this.span(range);
    const start: string = this.edited.slice(from, Math.min(to, from + MOST_QUOTED));
    return excerpt(this.#hasCrlf ? start.replaceAll("\n", "\r\n") : start);
  }

  /** `line:column`, where a column counts characters, as in Rust. */
  place(offset: number): string {
    const position: number = this.position(offset);
    const { number, from } = this.doc.lineAt(position);
    const pairs: number = this.#bytes ? countPairs(this.edited, from, position) : 0;
    return `${number}:${position - from - pairs + 1}`;
  }
}

function byteOffsets(text: string, hasCrlf: boolean): Uint32Array {
  const bytes = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    const code: number = text.codePointAt(at) ?? 0;
    if (code > 0xffff) {
      bytes[at + 1] = bytes[at] + 2;
      bytes[at + 2] = bytes[at] + 4;
      at++;
    } else {
      const isCrlf: boolean = hasCrlf && code === 10;
      bytes[at + 1] = bytes[at] + (code >= 0x800 ? 3 : code >= 0x80 || isCrlf ? 2 : 1);
    }
  }
  return bytes;
}

/** The characters that take two UTF-16 units. */
function countPairs(text: string, from: number, to: number): number {
  const pair = /[\ud800-\udbff][\udc00-\udfff]/g;
  const part: string = text.slice(from, to);
  let count = 0;
  while (pair.test(part)) count++;
  return count;
}
