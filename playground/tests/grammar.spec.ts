import { expect, SUM, test } from "./page";

test("both notations are coloured", async ({ app }) => {
  await app.open({
    grammar:
      '// a\n#[token]\na<x> "A" -> Vec<u8>\n = n:x [0-9] { "}" }\nB <- {\'b\'} \\d # b\npub c = a<B>',
  });
  expect(await app.marked("grammar", "token-definition")).toBe("a|B|c");
  expect(await app.marked("grammar", "token-code")).toBe('-> Vec<u8>|{ "}" }');
  expect(await app.marked("grammar", "token-literal")).toBe("\"A\"|'b'");
  expect(await app.marked("grammar", "token-comment")).toBe("// a|# b");
  expect(await app.marked("grammar", "token-label")).toBe("n");
});

test("a mistake shows in place as it is typed, and goes when it is mended", async ({
  app,
  page,
}) => {
  await app.open({ grammar: 'item = "é😀"\npub list = ', input: "é😀" });
  await app.editor("Grammar").press("ControlOrMeta+End");
  await page.keyboard.type("itme+");
  await expect(app.at("#messages")).toHaveText(
    "error unknown rule itme 2:12help did you mean item?",
  );
  expect(await app.marked("grammar", "cm-lintRange-error")).toBe("itme");
  await expect(app.at("#obstacle")).toBeVisible();
  await app.button("2:12").click();
  await page.keyboard.type("item");
  await expect(app.at("#grammar-status")).toHaveText("No problems");
  await expect(app.rows()).toHaveText(['item 0..6 "é😀"']);
});

test("a warning does not stop the parse", async ({ app }) => {
  await app.open({ grammar: 'op = "<" / "<="', input: "<" });
  await expect(app.at("#grammar-status")).toHaveText("1 warning");
  expect(await app.marked("grammar", "cm-lintRange-warning")).toBe('"<="');
  await expect(app.at("#input-status")).toHaveText("Matches");
});

test("what only Rust or a file can do is explained", async ({ app }) => {
  for (const [grammar, message] of [
    ['pegwright::grammar! { a = "x" }', "leave out grammar! and its header"],
    ['#skip(" ")\na = "x"', "write \\skip"],
    ['\\include("other.peg")', "the playground has no files"],
    ["", "this grammar has no rules"],
    ["a = n:[0-9] .|n|", "the playground runs no code"],
  ]) {
    await app.open({ grammar });
    await expect(app.at("#messages")).toContainText(message);
  }
  await app.tab("Diagrams");
  await expect(app.at("#drawings svg")).toHaveCount(1);
});

test("rules and built-ins are completed, but not inside a literal", async ({ app, page }) => {
  await app.open({ grammar: `${SUM}\npub other = ` });
  await app.editor("Grammar").press("ControlOrMeta+End");
  const options = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  await page.keyboard.type("numb");
  await expect(options).toHaveText(["number"]);
  await options.click();
  await page.keyboard.type(" \\ide");
  await options.filter({ hasText: /^ident/ }).click();
  await page.keyboard.type(' "numb');
  await page.keyboard.press("Control+Space");
  await page.keyboard.type('"');
  await expect(options).toHaveCount(0);
  await expect(app.editor("Grammar")).toContainText('pub other = number \\ident "numb"');
});

test("a key, a click and the list each go to a rule", async ({ app, page }) => {
  const selected = () =>
    page.evaluate(
      () => getSelection()?.anchorNode?.parentElement?.closest(".cm-line")?.textContent,
    );
  await app.open({ grammar: SUM });
  await app.moveTo("Grammar", 1, 8);
  await page.keyboard.press("F12");
  await expect.poll(selected).toMatch(/^term =/);
  await app
    .at(".token-call")
    .getByText("number")
    .click({ modifiers: ["ControlOrMeta"] });
  await expect.poll(selected).toMatch(/^number =/);
  await page.getByLabel("Go to a rule").selectOption("sum");
  await expect.poll(selected).toMatch(/^sum =/);
});

test("predicates are taken to give what is chosen", async ({ app }) => {
  await app.open({ grammar: 'a = &{ return x; } b / c\nb = "x"\nc = "x"', input: "x" });
  await expect(app.rows().last()).toHaveText('b 0..1 "x"');
  await app.page.getByLabel("No code runs here").selectOption("false");
  await expect(app.rows().last()).toHaveText('c 0..1 "x"');
});
