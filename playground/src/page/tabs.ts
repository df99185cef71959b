// The row of tabs, and which panel is shown.

import { byId, setText } from "../dom";
import { type ViewName, VIEWS } from "../work/work";

export class Tabs {
  #current: ViewName = VIEWS[0];
  #obstacle = "";

  constructor(onChange: () => void) {
    const open = (view: ViewName): void => {
      this.current = view;
      tab(view).focus();
      onChange();
    };
    VIEWS.forEach((view, index) => {
      const targets: Partial<Record<string, number>> = {
        ArrowRight: index + 1,
        ArrowLeft: index - 1,
        Home: 0,
        End: -1,
      };
      tab(view).addEventListener("click", () => open(view));
      tab(view).addEventListener("keydown", (event) => {
        const target: number | undefined = targets[event.key];
        if (target === undefined) return;
        event.preventDefault();
        open(VIEWS[(target + VIEWS.length) % VIEWS.length]);
      });
    });
  }

  get current(): ViewName {
    return this.#current;
  }

  set current(view: ViewName) {
    this.#current = view;
    this.#draw();
  }

  /** Says why there is no result, in place of the panel. An empty reason brings that back. */
  set obstacle(reason: string) {
    if (reason === this.#obstacle) return;
    this.#obstacle = reason;
    this.#draw();
  }

  #draw(): void {
    for (const view of VIEWS) {
      const isCurrent: boolean = view === this.#current;
      tab(view).ariaSelected = String(isCurrent);
      tab(view).tabIndex = isCurrent ? 0 : -1;
      byId(view, HTMLElement).hidden = !isCurrent || this.#obstacle !== "";
    }
    const obstacle: HTMLElement = byId("obstacle", HTMLElement);
    obstacle.hidden = this.#obstacle === "";
    setText(obstacle, this.#obstacle);
  }
}

function tab(view: ViewName): HTMLElement {
  return byId(`tab-${view}`, HTMLElement);
}
