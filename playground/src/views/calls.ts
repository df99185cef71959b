// The calls of a tree or a trace, and which of them are unfolded.

import type { ByteRange, CallTable } from "../engine/protocol";

const FAILED = 0xffffffff;
/** At first, as many levels are unfolded as fit in this many rows. */
const FIRST_ROWS = 5000;

export class Calls {
  readonly count: number;
  readonly #calls: CallTable;
  readonly #isOpen: Uint8Array;
  /** The calls that no folded one hides, in order. */
  rows: Uint32Array = new Uint32Array();

  constructor(calls: CallTable) {
    this.#calls = calls;
    this.count = calls.after.length;
    this.#isOpen = new Uint8Array(this.count);
    let level: number[] = this.#inside(0, this.count);
    for (let rows: number = level.length; level.length > 0;) {
      const next: number[] = level.flatMap((call) => this.#inside(call + 1, calls.after[call]));
      rows += next.length;
      if (rows > FIRST_ROWS && level[0] > 0) break;
      for (const call of level) this.#isOpen[call] = 1;
      if (rows > FIRST_ROWS) break;
      level = next;
    }
    this.#listRows();
  }

  rule(call: number): string {
    return this.#calls.names[this.#calls.table[4 * call]];
  }

  depth(call: number): number {
    return this.#calls.table[4 * call + 1];
  }

  hasMatched(call: number): boolean {
    return this.#calls.table[4 * call + 3] !== FAILED;
  }

  /** It is empty for a call that failed. */
  range(call: number): ByteRange {
    const start: number = this.#calls.table[4 * call + 2];
    return [start, this.hasMatched(call) ? this.#calls.table[4 * call + 3] : start];
  }

  isLeaf(call: number): boolean {
    return this.#calls.after[call] === call + 1;
  }

  isOpen(call: number): boolean {
    return this.#isOpen[call] === 1 && !this.isLeaf(call);
  }

  toggle(call: number): void {
    this.#isOpen[call] ^= 1;
    this.#listRows();
  }

  /** The outermost call stays unfolded. */
  unfoldAll(isOpen: boolean): void {
    this.#isOpen.fill(Number(isOpen)).fill(1, 0, 1);
    this.#listRows();
  }

  /** Unfolds the way to the innermost match that holds this byte, and gives its row. */
  reveal(offset: number): number | undefined {
    let found: number | undefined;
    for (let [call, end] = [0, this.count]; call < end;) {
      const [start, stop] = this.range(call);
      const isFailedRoot: boolean = call === 0 && !this.hasMatched(call);
      if ((start <= offset && offset < stop) || isFailedRoot) {
        if (found !== undefined) this.#isOpen[found] = 1;
        found = call;
        end = this.#calls.after[call++];
      } else {
        call = this.#calls.after[call];
      }
    }
    if (found === undefined) return undefined;
    this.#listRows();
    return this.rows.indexOf(found);
  }

  /** The ranges of a rule's first matches. */
  rangesOf(rule: string, most: number): ByteRange[] {
    const { names, table } = this.#calls;
    const [wanted, ranges]: [number, ByteRange[]] = [names.indexOf(rule), []];
    for (let call = 0; call < this.count && ranges.length < most; call++) {
      if (table[4 * call] === wanted && this.hasMatched(call)) ranges.push(this.range(call));
    }
    return ranges;
  }

  /** The outermost calls in this stretch; or enough of them to show that they are too many. */
  #inside(first: number, end: number): number[] {
    const found: number[] = [];
    for (let call = first; call < end && found.length <= FIRST_ROWS; call = this.#calls.after[call])
      found.push(call);
    return found;
  }

  #listRows(): void {
    const rows = new Uint32Array(this.count);
    let length = 0;
    for (
      let call = 0;
      call < this.count;
      call = this.#isOpen[call] ? call + 1 : this.#calls.after[call]
    ) {
      rows[length++] = call;
    }
    this.rows = rows.subarray(0, length);
  }
}
