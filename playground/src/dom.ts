// Finding and making elements. Text only ever becomes a text node.

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found: HTMLElement | null = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made: HTMLElementTagNameMap[K] = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A button that looks like a link. */
export function link(text: string, action: () => void): HTMLButtonElement {
  const button: HTMLButtonElement = make("button", "link", text);
  button.addEventListener("click", action);
  return button;
}

/** Leaves the same text alone, so that a screen reader does not say it again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives a list these options, unless it has them. */
export function setOptions(list: HTMLSelectElement, names: readonly string[]): void {
  const isSame: boolean =
    list.length === names.length && names.every((name, at) => list.options[at].value === name);
  if (!isSame) list.replaceChildren(...names.map((name) => new Option(name, name)));
}

export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // It was refused, or the page is not served securely and has no clipboard.
    return false;
  }
}
