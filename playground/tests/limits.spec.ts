import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, JSON_GRAMMAR, SUM, test } from "./page";

/** Each of a million places reads on to the end. */
const QUADRATIC = {
  grammar: 's = (long / .)*\nlong = ("x" / "yz")* "!"',
  input: "yz".repeat(500_000),
};

test("the whole site is under 600 KB with gzip", () => {
  const entries = readdirSync(new URL("../dist", import.meta.url), {
    recursive: true,
    withFileTypes: true,
  });
  const files = entries.filter((entry) => entry.isFile());
  const sizes = files.map(
    (file) => gzipSync(readFileSync(`${file.parentPath}/${file.name}`)).length,
  );
  expect(files.some(({ name }) => name.endsWith(".xz"))).toBe(true);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(600_000);
});

test("a megabyte gives a tree that can be walked to its end, with few elements", async ({
  app,
  page,
}) => {
  await app.open({ grammar: JSON_GRAMMAR });
  await app.paste("Input", `[${'{"a": [1, "é"]},\n'.repeat(60_000)}true]`);
  await expect(app.at("#tree-summary")).toHaveText("360,003 nodes");
  await app.button("Unfold all").click();
  await app.at("#tree-rows").press("End");
  await expect(page.getByRole("treeitem", { selected: true })).toHaveText(
    'constant 1080001..1080005 "true"',
  );
  await expect(page.getByRole("treeitem", { selected: true })).toBeInViewport();
  await expect.poll(() => app.marked("input", "chosen")).toBe("true");
  await app.tab("Trace");
  await expect(app.at("#trace-summary")).toContainText("The first 200,000 of");
  expect(await app.at("*").count()).toBeLessThan(2000);
  await page.reload();
  await expect(app.at("#trace-summary")).toContainText("The first 200,000 of");
});

test("deep nesting gives a tree, and then an error", async ({ app, page }) => {
  await app.open({ grammar: SUM, input: `${"(".repeat(50_000)}1${")".repeat(50_000)}` });
  await app.button("Unfold all").click();
  await app.at("#tree-rows").press("End");
  await expect(page.getByRole("treeitem", { selected: true }).getByText("number")).toBeInViewport();
  await app.paste("Input", "(".repeat(4_000_000));
  await expect(app.at("#errors")).toContainText("nested");
});

test("a parse that goes on too long is stopped, and the next one works", async ({ app, page }) => {
  await page.clock.install();
  await app.open({ grammar: QUADRATIC.grammar });
  await app.paste("Input", QUADRATIC.input);
  await expect(async () => {
    await page.clock.fastForward(11_000);
    expect(await app.at("#obstacle").textContent()).toContain("Stopped after 10 seconds.");
  }).toPass();
  await app.paste("Input", "x!");
  await expect(app.rows()).toHaveCount(2);
});

test("an edit takes over from a parse that is still running", async ({ app, page }) => {
  await app.open({ grammar: QUADRATIC.grammar });
  const [worker] = page.workers();
  const stopped = new Promise((resolve) => worker.once("close", resolve));
  await app.paste("Input", QUADRATIC.input);
  await expect(app.at("#result-pane")).toHaveAttribute("aria-busy", "true");
  await expect(app.at("#input-status")).toHaveText("Parsing…");
  await app.paste("Grammar", "all = .*");
  await stopped;
  await expect(app.rows()).toContainText(["all 0..1000000"]);
});

test("absurd grammars get an answer", async ({ app }) => {
  const chain = Array.from({ length: 3000 }, (_, at) => `r${at} = "a" r${at + 1}?`).join("\n");
  await app.open({ grammar: `${chain}\nr3000 = "b"`, input: "aa" });
  await expect(app.rows()).toHaveCount(2);
  for (const [grammar, message] of [
    [`a = ${"(".repeat(100_000)}`, "nested"],
    [`a = ${'"x" '.repeat(300_000)}`, "more than 1 MiB"],
    [`a = "${"\\\\".repeat(90_000)}`, "never"],
  ]) {
    await app.paste("Grammar", grammar);
    await expect(app.at("#messages")).toContainText(message);
  }
});
