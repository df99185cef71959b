// The one line at the bottom that says what has just happened.

import { byId } from "../dom";

/** In milliseconds. A notice that offers to undo stays until the next edit. */
const LIFETIME = 8000;

const text: HTMLElement = byId("notice-text", HTMLElement);
const undoButton = byId("notice-undo", HTMLButtonElement);
const closeButton = byId("notice-close", HTMLButtonElement);
let timer: number | undefined;

export function notify(message: string, undo?: () => void): void {
  text.textContent = message;
  byId("notice", HTMLElement).classList.toggle("open", message !== "");
  undoButton.hidden = !undo;
  undoButton.onclick = undo ?? null;
  closeButton.hidden = !message;
  clearTimeout(timer);
  if (message && !undo) timer = window.setTimeout(() => notify(""), LIFETIME);
}

export function hideUndo(): void {
  if (!undoButton.hidden) notify("");
}

closeButton.addEventListener("click", () => notify(""));
