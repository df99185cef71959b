// Where work comes from and goes to: the browser's storage, links and examples.

import { copy } from "../dom";
import { hideUndo, notify } from "../page/notice";
import { FIRST_EXAMPLE } from "./gallery";
import { fromFragment, toFragment } from "./link";
import { savedWork, saveWork } from "./storage";
import type { Work } from "./work";

/** In milliseconds after a change. Leaving the page saves at once. */
const SAVE_DELAY = 400;
/** Mail and chat programs may cut a link with more characters. */
const LONG_LINK = 8000;

type Replacement = "link" | "example" | "sample";

export interface Desk {
  read(): Work;
  write(work: Work): void;
}

export class Keeper {
  readonly #desk: Desk;
  #saving: number | undefined;
  #hasWarned = false;
  /** What each replacement since the last edit took the place of. */
  #replaced: { earlier: Work; message: string; kind: Replacement }[] = [];
  /** The page shows a link's work, which is not yet the user's own. */
  #isVisiting = false;
  /** It is this, and not the user, who is changing the desk. */
  #isWriting = false;

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  async start(): Promise<void> {
    const saved: Work | undefined = savedWork();
    this.#write(saved ?? FIRST_EXAMPLE.work);
    addEventListener("hashchange", () => void this.#openLink(true));
    addEventListener("pagehide", () => this.#save());
    document.addEventListener("visibilitychange", () => this.#save());
    await this.#openLink(saved !== undefined);
  }

  /** Someone who only tries a link's tabs and settings keeps their own saved work. */
  noteChange(isEdit: boolean): void {
    if (this.#isWriting || (!isEdit && this.#isVisiting)) return;
    if (isEdit) {
      this.#replaced = [];
      hideUndo();
    }
    this.#saveSoon();
  }

  replace(work: Work, kind: Replacement, message: string): void {
    this.#noteReplacement(kind, message);
    this.#write(work);
    this.#saveSoon();
  }

  async share(): Promise<void> {
    const fragment: string | undefined = await toFragment(this.#desk.read());
    if (fragment === undefined) {
      notify("This is too large for a link. Try a shorter input.");
      return;
    }
    history.replaceState(null, "", fragment);
    const where: string = (await copy(location.href))
      ? "Link copied."
      : "The link is in the address bar.";
    notify(
      fragment.length > LONG_LINK ? `${where} It is long, and some programs may cut it.` : where,
    );
  }

  async #openLink(hasOwnWork: boolean): Promise<void> {
    const work: Work | string | undefined = await fromFragment(location.hash);
    if (typeof work === "string") notify(work);
    if (typeof work !== "object") return;
    const { grammar, input } = this.#desk.read();
    this.#save();
    if (hasOwnWork && (grammar !== work.grammar || input !== work.input)) {
      this.#noteReplacement("link", "Opened a link. Editing it replaces your own work.");
      this.#isVisiting = true;
    }
    this.#write(work);
  }

  /** Several of one kind in a row are undone together. */
  #noteReplacement(kind: Replacement, message: string): void {
    const same = this.#replaced.at(-1)?.kind === kind ? this.#replaced.pop() : undefined;
    this.#replaced.push({ earlier: same?.earlier ?? this.#desk.read(), message, kind });
    this.#offerUndo();
  }

  #offerUndo(): void {
    const last = this.#replaced.at(-1);
    const undo = (earlier: Work): void => {
      this.#replaced.pop();
      this.#write(earlier);
      this.#saveSoon();
      this.#offerUndo();
    };
    notify(last?.message ?? "", last && (() => undo(last.earlier)));
  }

  #write(work: Work): void {
    this.#isWriting = true;
    this.#desk.write(work);
    this.#isWriting = false;
  }

  #saveSoon(): void {
    this.#isVisiting = false;
    // The link no longer says what is on the page, and a reload would bring it back.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    clearTimeout(this.#saving);
    this.#saving = window.setTimeout(() => this.#save(), SAVE_DELAY);
  }

  #save(): void {
    if (this.#saving === undefined) return;
    clearTimeout(this.#saving);
    this.#saving = undefined;
    const lost: string | undefined = saveWork(this.#desk.read());
    if (lost && !this.#hasWarned)
      notify(`The browser has no room to keep this ${lost} after a reload.`);
    this.#hasWarned = lost !== undefined;
  }
}
