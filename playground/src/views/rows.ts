// A list that makes elements only for the rows in sight, so that it can have millions.

import { make } from "../dom";

/** In pixels, as `views.css` has it. */
const ROW_HEIGHT = 24;
/** Browsers refuse a much taller element, so a longer list scrolls faster than its bar. */
const TALLEST = 8_000_000;

export interface RowSource {
  /** The elements for the rows from `first` to just before `end`. */
  render(first: number, end: number): HTMLElement[];
  /** A row is chosen, or only pointed at. With no row, there is neither. */
  highlight(row: number | undefined, isChosen: boolean): void;
  /** Whether it has dealt with a key or a click that the list has no use for. */
  onKey?(row: number, key: string): boolean;
  onClick?(row: number, event: MouseEvent): void;
}

export class Rows {
  readonly #list: HTMLElement;
  readonly #source: RowSource;
  readonly #window: HTMLElement = make("div", "rows-window");
  readonly #whole: HTMLElement = make("div", "", this.#window);
  #count = 0;
  #chosen: number | undefined;
  #pointed: number | undefined;

  constructor(list: HTMLElement, source: RowSource) {
    this.#list = list;
    this.#source = source;
    list.classList.add("rows");
    list.tabIndex = 0;
    list.append(this.#whole);
    new ResizeObserver(() => this.draw()).observe(list);
    list.addEventListener("scroll", () => this.draw());
    list.addEventListener("keydown", (event) => {
      if (!event.altKey && this.#onKey(event.key)) event.preventDefault();
    });
    list.addEventListener("click", (event) => {
      const row: number | undefined = rowOf(event);
      if (row === undefined) return;
      this.choose(row);
      source.onClick?.(row, event);
    });
    list.addEventListener("mousemove", (event) => this.#pointAt(rowOf(event)));
    list.addEventListener("mouseleave", () => this.#pointAt(undefined));
  }

  /** Takes a new number of rows, one of which may be the chosen one. */
  reset(count: number, chosen?: number): void {
    this.#count = count;
    this.#chosen = chosen;
    this.#pointed = undefined;
    this.#list.hidden = count === 0;
    this.#whole.style.height = `${Math.min(count * ROW_HEIGHT, TALLEST)}px`;
    if (chosen !== undefined) this.#scrollTo(chosen);
    this.draw();
  }

  choose(row: number): void {
    this.reset(this.#count, Math.max(0, Math.min(row, this.#count - 1)));
    this.#source.highlight(this.#chosen, true);
  }

  draw(): void {
    const { clientHeight, scrollTop } = this.#list;
    const top: number = scrollTop * this.#speed();
    const first: number = Math.min(Math.floor(top / ROW_HEIGHT), this.#count);
    const end: number = Math.min(Math.ceil((top + clientHeight) / ROW_HEIGHT), this.#count);
    const rows: HTMLElement[] = this.#source.render(first, end);
    this.#list.removeAttribute("aria-activedescendant");
    rows.forEach((element, index) => {
      const row: number = first + index;
      element.id = `${this.#list.id}-${row}`;
      element.dataset.row = String(row);
      element.ariaSelected = String(row === this.#chosen);
      if (row === this.#chosen) this.#list.setAttribute("aria-activedescendant", element.id);
    });
    this.#window.style.top = `${scrollTop + first * ROW_HEIGHT - top}px`;
    // A row that stays the same is not laid out again, and can take the second click of a pair.
    const old: Element[] = Array.from(this.#window.children);
    old.slice(rows.length).forEach((element) => element.remove());
    rows.forEach((element, index) => {
      if (index >= old.length) this.#window.append(element);
      else if (!element.isEqualNode(old[index])) old[index].replaceWith(element);
    });
  }

  /** How far the rows move for each pixel of scrolling. */
  #speed(): number {
    const [height, inSight]: number[] = [this.#count * ROW_HEIGHT, this.#list.clientHeight];
    return height <= TALLEST ? 1 : (height - inSight) / (TALLEST - inSight);
  }

  #scrollTo(row: number): void {
    const [list, speed] = [this.#list, this.#speed()];
    const least: number = Math.ceil(((row + 1) * ROW_HEIGHT - list.clientHeight) / speed);
    list.scrollTop = Math.min(
      Math.max(list.scrollTop, least),
      Math.floor((row * ROW_HEIGHT) / speed),
    );
  }

  #onKey(key: string): boolean {
    const row: number = this.#chosen ?? -1;
    const page: number = Math.floor(this.#list.clientHeight / ROW_HEIGHT);
    const targets: Partial<Record<string, number>> = {
      ArrowDown: row + 1,
      ArrowUp: row - 1,
      PageDown: row + page,
      PageUp: row - page,
      Home: 0,
      End: this.#count - 1,
    };
    const target: number | undefined = targets[key];
    if (target === undefined) return row >= 0 && (this.#source.onKey?.(row, key) ?? false);
    this.choose(target);
    return true;
  }

  #pointAt(row: number | undefined): void {
    if (row === this.#pointed) return;
    this.#pointed = row;
    this.#source.highlight(row ?? this.#chosen, false);
  }
}

function rowOf(event: Event): number | undefined {
  const row =
    event.target instanceof Element ? event.target.closest<HTMLElement>("[data-row]") : null;
  return row ? Number(row.dataset.row) : undefined;
}
