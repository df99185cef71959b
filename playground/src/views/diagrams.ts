// The tab with a railroad diagram of each rule. One is put on the page when it comes into sight.

import { byId, link, make } from "../dom";
import type { Drawing } from "../engine/protocol";
import type { Editors, Pass, View } from "./view";

/** In characters of SVG. The page would stand still while it laid out more. */
const LARGEST = 400_000;

export class DiagramsView implements View {
  readonly runsNothing = true;
  readonly #editors: Editors;
  readonly #list: HTMLElement = byId("drawings", HTMLElement);
  readonly #sections = new Map<string, HTMLElement>();
  readonly #waiting = new Map<Element, Drawing>();
  readonly #watcher = new IntersectionObserver(
    (entries) =>
      entries.filter((entry) => entry.isIntersecting).forEach((entry) => this.#fill(entry.target)),
    { root: this.#list, rootMargin: "400px" },
  );

  constructor(editors: Editors) {
    this.#editors = editors;
    this.#list.addEventListener("click", (event) => {
      const box = event.target instanceof Element ? event.target.closest("svg a") : null;
      if (!box) return;
      // Following it would take the place of a shared link in the address.
      event.preventDefault();
      const name: string = box.textContent.trim();
      this.followRule(name);
      this.#sections.get(name)?.querySelector("button")?.focus();
    });
  }

  async show(pass: Pass): Promise<void> {
    const { drawings, hasMore } = await pass.ask({ kind: "draw" });
    this.#watcher.disconnect();
    this.#waiting.clear();
    this.#sections.clear();
    this.#list.replaceChildren(...drawings.map((drawing) => this.#section(drawing)));
    if (hasMore) this.#list.append(make("p", "", "`pegwright diagram` draws the other rules too."));
  }

  followRule(name: string | undefined): void {
    const section: HTMLElement | undefined = this.#sections.get(name ?? "");
    if (section) this.#list.scrollTop = section.offsetTop;
  }

  #section(drawing: Drawing): HTMLElement {
    const title: HTMLElement = make(
      "h3",
      "",
      link(drawing.title, () => this.#editors.grammar.goToRule(drawing.name)),
    );
    const track: HTMLElement = make("div", "track");
    if (drawing.svg.length > LARGEST) {
      track.append("This rule is too large to draw here.");
    } else {
      track.style.height = `${drawing.height}px`;
      this.#waiting.set(track, drawing);
      this.#watcher.observe(track);
    }
    const section: HTMLElement = make(
      "div",
      "drawing",
      title,
      drawing.comment && make("p", "", drawing.comment),
      track,
    );
    this.#sections.set(drawing.name, section);
    return section;
  }

  /** The engine has escaped all that came from the grammar, and the page's policy runs no script in markup. */
  #fill(track: Element): void {
    const drawing: Drawing | undefined = this.#waiting.get(track);
    this.#watcher.unobserve(track);
    if (!drawing) return;
    const picture: Element = new DOMParser().parseFromString(
      drawing.svg,
      "image/svg+xml",
    ).documentElement;
    picture.role = "group";
    picture.ariaLabel = `Diagram of ${drawing.name}`;
    track.replaceChildren(picture);
  }
}
