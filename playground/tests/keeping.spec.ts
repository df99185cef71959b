import { readFileSync } from "node:fs";
import { expect, fragmentOf, Playground, SUM, test } from "./page";

const stored = (name: string) =>
  readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8").trim();

async function expectFirstVersion(app: Playground) {
  await expect(app.editor("Grammar")).toContainText('line = &{ no } "x" / word');
  await expect(app.editor("Input")).toHaveText("grüß");
  await expect(app.page.getByRole("tab", { selected: true })).toHaveText("Trace");
  await expect(app.page.getByLabel("Start")).toHaveValue("line");
  await expect(app.page.getByLabel("CRLF")).toBeChecked();
  await expect(app.at("#predicates")).toHaveValue("false");
  await expect(app.at("#collapse")).toBeChecked();
}

test("a link of version 1 opens whole", async ({ app, page }) => {
  await page.goto(`./${stored("link-1.txt")}`);
  await expectFirstVersion(app);
});

test("work that was saved as version 1 opens whole", async ({ app, page }) => {
  await page.addInitScript(
    (json) => localStorage.setItem("pegwright.work.v1", json),
    stored("work-1.txt"),
  );
  await page.goto("./");
  await expectFirstVersion(app);
});

test("a link carries everything to another browser", async ({ app, page, browser }) => {
  await page.goto(`./${stored("link-1.txt")}`);
  await expectFirstVersion(app);
  await app.editor("Grammar").press("Enter");
  await app.button("Share").click();
  await expect(app.at("#notice")).toContainText("Link copied.");
  const other = new Playground(await browser.newPage());
  await other.page.goto(await app.clipboard());
  await expectFirstVersion(other);
  await other.page.close();
});

test("work survives a reload straight after a key, also when it began with a link", async ({
  app,
  page,
}) => {
  await app.open({ grammar: SUM, input: "1" });
  await app.editor("Input").press("End");
  await page.keyboard.type("+2");
  await page.reload();
  await expect(app.rows().first()).toHaveText('sum 0..3 "1+2"');
});

test("a link, an example and a sample do not cost the user's work", async ({ app, page }) => {
  await app.open();
  await app.paste("Grammar", "mine = [a-z]+");
  await app.paste("Input", "my input");
  await app.open({ grammar: SUM });
  await page.getByLabel("CRLF").check();
  await app.tab("Diagrams");
  await app.open();
  await expect(app.editor("Grammar")).toHaveText("mine = [a-z]+");
  await page.goto(`./${fragmentOf({ grammar: SUM })}`);
  await expect(app.editor("Grammar")).toContainText("sum =");
  await app.example("JSON");
  await app.button("Sample").click();
  await expect(app.at("#notice")).toContainText("Made a sample");
  await app.button("Undo").click();
  await expect(app.editor("Input")).toContainText("pegwright");
  await app.button("Undo").click();
  await app.button("Undo").click();
  await page.reload();
  await expect(app.editor("Grammar")).toHaveText("mine = [a-z]+");
  await expect(app.editor("Input")).toHaveText("my input");
});

test("a bad link says what is wrong, and leaves the page working", async ({ app, page }) => {
  for (const [fragment, message] of [
    [fragmentOf({ grammar: SUM }).slice(0, -9), "damaged"],
    [fragmentOf(null), "damaged"],
    [fragmentOf({ grammar: 7 }), "damaged"],
    ["#v2.abc", "newer playground"],
    [fragmentOf({ grammar: "a".repeat(50 << 20) }), "more than 8 MiB"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`./${fragment}`);
    await expect(app.at("#notice")).toContainText(message);
    await expect(app.at("#input-status")).toHaveText("Matches");
  }
});

test("the page works where storage is refused", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new Error("refused");
    };
    for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get });
  });
  await app.open();
  await app.paste("Input", "1 + 2");
  await expect(app.at("#notice")).toContainText("no room to keep this work");
  await expect(app.rows()).toHaveCount(3);
});

test("markup in a link stays text in every tab", async ({ app }) => {
  const markup = "</text></svg><img id=planted src=x onerror=alert(1)><script>alert(1)</script>";
  const grammar = `/// ${markup}\na "${markup}" = \\describe("${markup}", "${markup}") / b / "${markup}"\nb <- {[<>&]}`;
  for (const input of [markup, `!${markup}`]) {
    await app.open({ grammar, input, start: markup });
    for (const tab of ["Tree", "Diagrams", "Trace", "Profile", "Search", "Use in Rust"]) {
      await app.tab(tab);
      if (tab === "Diagrams")
        await expect(app.at("#drawings svg").first()).toContainText("</text></svg><img");
      await expect(app.at("#planted, body script, parsererror")).toHaveCount(0);
    }
  }
});
