// Light or dark: the system's choice, until the button is pressed.

import { byId } from "../dom";
import { recall, remember } from "../work/storage";

const KEY = "pegwright.theme";

export function startTheme(): void {
  const button = byId("theme", HTMLButtonElement);
  const system: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  let chosen: string | undefined = recall(KEY);
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.textContent = isDark() ? "Light" : "Dark";
    button.ariaLabel = `${button.textContent} theme`;
  };
  button.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    remember(KEY, chosen);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}
