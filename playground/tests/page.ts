// The page as the tests drive it. Each test also fails on an uncaught error or a request to elsewhere.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { test as base, expect, type Page } from "@playwright/test";
import type { Work } from "../src/work/work";

export { expect };

export const SUM = 'sum = term ("+" term)*\nterm = number / "(" sum ")"\nnumber = [0-9]+';
export const JSON_GRAMMAR = readFileSync(new URL("../gallery/json.peg", import.meta.url), "utf8");

export const fragmentOf = (work: unknown) =>
  `#v1.${deflateSync(JSON.stringify(work)).toString("base64url")}`;

export class Playground {
  constructor(readonly page: Page) {}

  editor = (name: "Grammar" | "Input") => this.page.getByRole("textbox", { name, exact: true });
  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  at = (selector: string) => this.page.locator(selector);
  rows = () => this.page.getByRole("treeitem");
  clipboard = () => this.page.evaluate(() => navigator.clipboard.readText());
  settled = () => expect(this.at("#result-pane")).toHaveAttribute("aria-busy", "false");

  /** What a class covers in an editor, with a bar between its pieces. */
  marked = async (editor: string, mark: string) =>
    (await this.at(`#${editor} .${mark}`).allTextContents()).join("|");

  async open(work?: Partial<Work>) {
    await this.page.goto("about:blank");
    await this.page.goto(`./${work ? fragmentOf(work) : ""}`);
    await expect(this.at("#grammar-status")).not.toBeEmpty();
    await this.settled();
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
    await this.settled();
  }

  async example(title: string) {
    await this.page.getByLabel("Open an example").selectOption(title);
    await this.settled();
  }

  async examples() {
    return await this.at("#gallery optgroup option").allTextContents();
  }

  async paste(name: "Grammar" | "Input", text: string) {
    await this.editor(name).press("ControlOrMeta+a");
    await this.editor(name).evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  async moveTo(name: "Grammar" | "Input", line: number, column: number) {
    await this.editor(name).press("ControlOrMeta+Home");
    for (let at = 1; at < line; at++) await this.page.keyboard.press("ArrowDown");
    for (let at = 1; at < column; at++) await this.page.keyboard.press("ArrowRight");
  }
}

export const test = base.extend<{ app: Playground }>({
  app: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => request.url().startsWith(String(baseURL)) || faults.push(request.url()),
    );
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
