import { readFileSync } from "node:fs";
import type axe from "axe-core";
import { expect, test } from "./page";

const AXE = readFileSync(new URL(import.meta.resolve("axe-core")), "utf8");
const TABS = ["Tree", "Diagrams", "Trace", "Profile", "Search", "Use in Rust"];

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`every tab passes axe and fits, in ${colorScheme} at ${width} pixels`, async ({
    app,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await app.open();
    await app.example("Recovering from errors");
    await app.rows().first().click();
    await page.evaluate(AXE);
    for (const tab of TABS) {
      await app.tab(tab);
      const { violations } = await page.evaluate(() =>
        (window as unknown as { axe: typeof axe }).axe.run(),
      );
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${tab}, ${id}: ${html}`)),
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
}

test("the theme follows the system until one is chosen, which is kept", async ({ app, page }) => {
  const paper = () =>
    app.at("#input-pane").evaluate((pane) => getComputedStyle(pane).backgroundColor);
  await app.open();
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(paper).not.toBe(light);
  await app.button("Light theme").click();
  await page.reload();
  await expect.poll(paper).toBe(light);
});

test("Tab passes through the editors to the tree, and arrows change the view", async ({
  app,
  page,
}) => {
  await app.open();
  const stops: (string | undefined)[] = [];
  while (stops.length < 30 && stops.at(-1) !== "tree-rows") {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement?.closest("[id]")?.id));
  }
  expect(stops.join(" ")).toBe(
    "gallery help-button theme share jump grammar start crlf sample input tab-tree collapse tree-unfold tree-fold tree-rows",
  );
  await app.at("#tab-tree").press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "Use in Rust" })).toBeVisible();
});
