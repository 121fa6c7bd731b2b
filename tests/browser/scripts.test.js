// The scripts that the manual names, each run briefly on the sample.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { ROOT } from "./harness.js";
import { sample, temporary } from "./support.js";

async function run(script, options, variables) {
  const file = path.join(ROOT, "tests", "browser", script);
  const env = { ...process.env, ...variables };
  return (await promisify(execFile)(process.execPath, [file, ...options], { env })).stdout;
}

test("the walkthrough can be gone through, and gives the manual's pictures", async (t) => {
  const folder = await temporary(t, "docs");
  await run("screenshot.js", [], { PICTURES: folder });
  const pictures = async (folder) =>
    (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".png")).sort();
  assert.deepEqual(await pictures(folder), await pictures(path.join(ROOT, "docs")));
});

test("the page's benchmarks run", async () => {
  const files = ["--corpus", sample("corpus.txt"), "--lemmas", sample("lemmas.txt")];
  assert.match(await run("bible.js", files, { ROUNDS: "1" }), /search the texts: median \d+ ms/);
  assert.match(await run("responsiveness.js", [], { ROUNDS: "1" }), /\d/);
});
