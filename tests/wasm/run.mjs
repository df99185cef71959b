// Usage: node run.mjs scan_tests.wasm +simd128|-simd128
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

const [file, features] = process.argv.slice(2);
const { instance } = await WebAssembly.instantiate(await readFile(file));
assert.equal(Boolean(instance.exports.has_vectors()), features === "+simd128");
const compared = instance.exports.compare_scans();
assert.ok(compared > 0);
console.log(`${features}: ${compared} scans agree`);
