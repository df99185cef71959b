// Builds and runs the programs of "Use in Rust", and compares what they print with the page.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Work } from "../src/work/work";
import { expect, type Playground, SUM, test } from "./page";

const ROOT = resolve(import.meta.dirname, "../..");

const AWKWARD: Partial<Work>[] = [
  { grammar: "s = t\n#[transparent] t = w w\nw = [a-z]", input: "ab", start: "t" },
  { grammar: SUM, input: "(1)", start: "term", collapse: true },
  { grammar: 'start = _ self\n_ = " "*\nself = "x"', input: "x", start: "self" },
  {
    grammar:
      '{ const n = `}`; }\na = d:b* &{ return d.length > 1; } !{ return 0; } / b { return {d}; }\nb = "x"',
    input: "x",
  },
  { grammar: 'a = \'"#\' [^] "\\\n"? . \\n . // \u202E', input: '"#\u202E\\\n"', crlf: true },
  { grammar: "{\\w+} '=' {\\d+} # no rule", input: "a=1" },
  { grammar: 'a = b<{ 2 }> { }\nb<n: usize> = "x"+', input: "xx" },
  { grammar: '#[node]\na = l:b "+" r:b => Add / b\n#[node] b = t:$[a-z]', input: "a+b" },
  { grammar: "a = .*", input: "long ".repeat(1000) },
];

async function program(app: Playground) {
  await app.tab("Use in Rust");
  await app.button("Copy").click();
  await expect(app.at("#notice")).toContainText("Program copied.");
  await app.button("Close").click();
  return app.clipboard();
}

/** The nodes' names and ranges, or the errors' places. */
async function result(app: Playground) {
  await app.tab("Tree");
  const places = await app.at("#errors p:first-child .link").allTextContents();
  const rows = await app.rows().allTextContents();
  return places.length > 0
    ? places.join(" ")
    : rows.map((row) => row.split(" ", 2).join(" ")).join(" ");
}

test("each program compiles without a warning, and agrees with the page", async ({
  app,
  page,
}, info) => {
  test.setTimeout(900_000);
  await page.setViewportSize({ width: 1280, height: 1600 });
  const cases: { source: string; expected: string; input?: string }[] = [];
  await app.open();
  for (const title of await app.examples()) {
    await app.example(title);
    cases.push({ source: await program(app), expected: await result(app) });
  }
  await app.example("Rust actions");
  await page.getByLabel("Print").selectOption("value");
  cases.push({ source: await program(app), expected: "4805" });
  await app.example("Recovering from errors");
  cases.push({ source: await program(app), expected: await result(app) });
  for (const work of AWKWARD) {
    await app.open(work);
    await expect(app.at("#input-status"), work.grammar).toHaveText("Matches");
    cases.push({ source: await program(app), expected: await result(app), input: work.input });
  }

  const crate = info.outputPath("crate");
  mkdirSync(join(crate, "src/bin"), { recursive: true });
  const manifest = `[package]\nname = "from-playground"\nedition = "2024"\n[workspace]\n[dependencies]\npegwright.path = ${JSON.stringify(ROOT)}\n`;
  writeFileSync(join(crate, "Cargo.toml"), manifest);
  copyFileSync(join(ROOT, "Cargo.lock"), join(crate, "Cargo.lock"));
  cases.forEach(({ source }, at) =>
    writeFileSync(join(crate, `src/bin/playground_${at}.rs`), source),
  );
  const target = resolve(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"));
  const build = spawnSync("cargo", ["build", "--quiet", "--target-dir", target], {
    cwd: crate,
    encoding: "utf8",
  });
  expect([build.status, build.stderr]).toEqual([0, ""]);
  cases.forEach(({ source, expected, input }, at) => {
    const { stdout, stderr } = spawnSync(join(target, `debug/playground_${at}`), {
      input,
      encoding: "utf8",
    });
    const places = Array.from(stderr.matchAll(/^error.*\n.*input:(.*)/gm), ([, place]) => place);
    expect(places.join(" ") || stdout.replace(/[()\n]/g, ""), source).toBe(expected);
  });
});
