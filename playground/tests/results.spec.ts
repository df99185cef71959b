import { expect, SUM, test } from "./page";

test("the tree follows the input, the start rule and the setting", async ({ app, page }) => {
  await app.open({ grammar: SUM, input: "1" });
  await app.editor("Input").press("End");
  await page.keyboard.type("+23");
  await expect(app.rows()).toHaveText([
    'sum 0..4 "1+23"',
    'term 0..1 "1"',
    'number 0..1 "1"',
    'term 2..4 "23"',
    'number 2..4 "23"',
  ]);
  await page.getByLabel("Hide wrappers").check();
  await expect(app.rows()).toHaveCount(3);
  await page.getByLabel("Start").selectOption("number");
  await expect(app.at("#errors")).toContainText("found +");
  await app.paste("Grammar", "all = .*");
  await expect(app.rows()).toHaveText(['all 0..4 "1+23"']);
});

test("a node marks its text and rule, and they mark it", async ({ app }) => {
  await app.open({ grammar: 'words = word|.., " "|\nword = [^ ]+', input: "é😀 two 三" });
  await app.rows().nth(2).click();
  expect(await app.marked("input", "chosen")).toBe("two");
  expect((await app.marked("grammar", "chosen")).replaceAll("|", "")).toBe("word = [^ ]+");
  await app.rows().nth(1).hover();
  expect(await app.marked("input", "chosen")).toBe("é😀");

  await app.button("Fold all").click();
  await app.editor("Input").press("ControlOrMeta+End");
  await expect(app.page.getByRole("treeitem", { selected: true })).toHaveText('word 11..14 "三"');
  await app.editor("Grammar").press("ControlOrMeta+End");
  await expect(app.at(".row.kindred")).toHaveCount(3);
  expect(await app.marked("input", "kindred")).toBe("é😀|two|三");
});

test("the tree folds by mouse and by keyboard", async ({ app, page }) => {
  await app.open({ grammar: SUM, input: "(1)+2" });
  await app.rows().nth(1).locator(".twisty").click();
  await expect(app.rows()).toHaveCount(4);
  await page.keyboard.press("ArrowRight");
  await expect(app.rows()).toHaveCount(7);
  for (const key of ["End", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(page.getByRole("treeitem", { selected: true, expanded: false })).toHaveText(
    'term 4..5 "2"',
  );
  await app.button("Unfold all").click();
  await expect(app.rows()).toHaveCount(7);
});

test("an error is underlined and explained", async ({ app }) => {
  await app.open({ grammar: SUM, input: "(1+2 three" });
  await expect(app.at("#errors p")).toHaveText([
    "error expected ), + or [0-9], found a space 1:5",
    "note ) would close this ( 1:1",
  ]);
  await app.example("Recovering from errors");
  expect(await app.marked("input", "cm-lintRange-error")).toBe(";|pirnt|;");
  await expect(app.at("#errors")).toContainText("did you mean print?");
  await expect(app.rows().first()).toContainText("program");
});

test("pasted CRLF is LF unless asked for, and a byte-order mark is named", async ({
  app,
  page,
}) => {
  await app.open({ grammar: 'lines = line|.., "\\r\\n"|\nline = [a-z]+' });
  await app.paste("Input", "ab\r\ncd");
  await expect(app.at("#input-status")).toHaveText("1 error");
  await expect(app.at("#errors")).toContainText("unless you tick CRLF");
  await page.getByLabel("CRLF").check();
  await expect(app.rows().first()).toHaveText('lines 0..6 "ab\\r\\ncd"');
  await expect(app.rows().last()).toHaveText('line 4..6 "cd"');
  await app.rows().last().click();
  expect(await app.marked("input", "chosen")).toBe("cd");
  await app.paste("Grammar", "\uFEFFword = [a-z]+\r\n");
  await app.paste("Input", "\uFEFFab");
  await expect(app.at("#errors")).toContainText("byte-order mark");
  await expect(app.at("#grammar-status")).toHaveText("No problems");
});

test("each rule has a diagram, whose boxes lead to the others", async ({ app, page }) => {
  await app.open({ grammar: `/// Adds.\n${SUM}`, view: "diagrams" });
  await expect(app.at("#drawings h3")).toHaveText(["sum", "term", "number"]);
  await expect(app.at(".drawing p")).toHaveText("Adds.");
  const address = page.url();
  await page.getByLabel("Diagram of term").getByText("number").click();
  await expect(app.button("number")).toBeFocused();
  expect(page.url()).toBe(address);
});

test("the trace and the profile show failures", async ({ app }) => {
  await app.open({ grammar: 's = a "!" / b / a\na = "x"+\nb = "y"', input: "xx", view: "trace" });
  await expect(app.rows()).toHaveText([
    's 0..2 "xx"',
    'a 0..2 "xx"',
    "b failed at 0",
    'a 0..2 "xx"',
  ]);
  await app.tab("Profile");
  await expect(app.at("#profile-rows tr").first().locator("td")).toHaveText(["a", "2", "0", "2"]);
});

test("a search lists and marks matches, with their captures", async ({ app }) => {
  await app.open({ grammar: "{\\w+} '=' {\\d+}", input: "é a=1\n😀 bc=23", view: "search" });
  await expect(app.at("#search-rows .row")).toHaveText([
    '1:3 "a=1" $1 "a" $2 "1"',
    '2:3 "bc=23" $1 "bc" $2 "23"',
  ]);
  expect(await app.marked("input", "kindred")).toBe("a=1|bc=23");
  await expect(app.at("#input .cm-lintRange-error")).toHaveCount(0);
  await app.tab("Tree");
  await expect(app.at("#input .kindred")).toHaveCount(0);
});

test("each example is sound, and gives a sample that matches", async ({ app }) => {
  await app.open();
  const titles = await app.examples();
  expect(titles.length).toBeGreaterThan(5);
  for (const title of titles) {
    await app.example(title);
    await expect(app.at("#grammar-status"), title).toHaveText("No problems");
    await expect(app.at("#input-status"), title).toHaveText(
      title.includes("errors") ? "3 errors" : /^(Matches)?$/,
    );
    await app.tab("Tree");
    await app.paste("Input", '"\0');
    await expect(app.at("#input-status"), title).toContainText("error");
    await app.button("Sample").click();
    await expect(app.at("#input-status"), title).toHaveText("Matches");
  }
});

test("a rule that matches nothing has no sample", async ({ app }) => {
  await app.open({ grammar: 'a = &"x" "y"' });
  await app.button("Sample").click();
  await expect(app.at("#notice")).toContainText("No input was found");
});
