// Takes the pictures of the README and of docs/walkthrough.md, by going through it on the sample.
// Arguments go to `morphflow serve`, and PICTURES names another folder than docs.

/** @import { PlacedCell } from "../../src/web/core/types.js" */
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, open, ROOT, serve } from "./harness.js";

const sample = (/** @type {string} */ name) => path.join(ROOT, "examples", "sample", name);
const truths = (await readFile(sample("gold.tsv"), "utf8")).split("\n").map((line) => line.split("\t"));
const slotName = (/** @type {string} */ tag) =>
  tag
    .replace(/^V[;.](IND;)?/, "")
    .replace(/(\d);/, "$1")
    .replaceAll(";", " ");
const pictures = process.env.PICTURES ?? path.join(ROOT, "docs");
const folder = await mkdtemp(path.join(tmpdir(), "morphflow-"));
let server = await serve(["--store", path.join(folder, "project.db"), ...process.argv.slice(2)]);
const browser = await launch();
try {
  const { page } = await open(browser, server.url, { viewport: { width: 1000, height: 600 } });
  const press = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true }).click();
  /**
   * @param {string} name
   * @param {string} [part] A selector.
   */
  const take = async (name, part = "body") => {
    await page.mouse.move(0, 0);
    await page.locator("#notices").evaluate((notices) => notices.replaceChildren());
    await page.locator(part).screenshot({ path: path.join(pictures, name), animations: "disabled" });
  };
  for (const [button, file] of [
    ["Choose texts", "corpus.txt"],
    ["Choose a lemma list", "lexicon.lift"],
  ]) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button)]);
    await chooser.setFiles(sample(file));
    await page.locator(".zone.done").waitFor();
  }
  await page.getByRole("checkbox", { name: "Verb" }).check();
  await take("pictures/files.png");
  await press("Read");

  await page.getByRole("columnheader").nth(1).click();
  await press("Merge…");
  await take("pictures/merge.png");
  await press("Cancel");

  // As a user would, name and order the slots after one regular verb.
  /** @type {{ cells: PlacedCell[] }} */
  const { cells } = await server.api("lemmas/hablar");
  /** @type {Map<string, string>} */
  const tags = new Map();
  for (const [, regular, tag] of truths.filter(([lemma]) => lemma === "hablar")) {
    const slot = cells.find((cell) => cell.form === regular && !tags.has(cell.slot))?.slot;
    if (!slot) continue;
    tags.set(slot, tag);
    await server.api("corrections", { kind: "name", slot, name: slotName(tag) });
  }
  const isFinite = (/** @type {string} */ slot) => Number(tags.get(slot)?.includes("IND"));
  await server.api("corrections", {
    kind: "order",
    slots: [...tags.keys()].sort((a, b) => isFinite(b) - isFinite(a)),
  });

  // Put right the wrong forms of the verbs that change their stem.
  const edits = [];
  for (const lemma of ["cerrar", "contar", "dormir", "pensar", "volver"]) {
    /** @type {{ cells: PlacedCell[] }} */
    const { cells } = await server.api(`lemmas/${lemma}`);
    for (const [slot, tag] of tags) {
      const [, form] = truths.find((truth) => truth[0] === lemma && truth[2] === tag) ?? [];
      if (cells.find((cell) => cell.slot === slot)?.form !== form)
        edits.push({ op: "correct", correction: { kind: "form", slot, lemma, form } });
    }
  }
  const { figures } = await server.api("edits", { edits });
  await page.locator("#grid .confirmed").first().waitFor();
  await press("Close the details");
  await page.setViewportSize({ width: 1280, height: 330 });
  await page.getByLabel("Show", { exact: true }).selectOption("changed");
  await page.locator("del").first().waitFor();
  await take("pictures/change.png", "main");
  await page.getByLabel("Show", { exact: true }).selectOption("");

  await page.setViewportSize({ width: 900, height: 1000 });
  await press("Export…");
  await take("pictures/export.png", "dialog");
  await page.keyboard.press("Escape");

  // The README's picture is of the same files, with three example tables and no correction.
  await server.stop();
  const [heading, ...rows] = (await readFile(sample("examples.csv"), "utf8")).trim().split("\n");
  const finite = rows.filter((row) => row.includes("IND")).map((row) => row.replace(/^[^,]+/, slotName));
  await writeFile(path.join(folder, "examples.csv"), [heading, ...finite].join("\n"));
  const files = ["--corpus", sample("corpus.txt"), "--lemmas", sample("lexicon.lift"), "--pos", "Verb"];
  const examples = ["--examples", path.join(folder, "examples.csv")];
  server = await serve(["--store", path.join(folder, "spanish.db"), ...files, ...examples]);
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(server.url);
  await page.getByRole("row", { name: "cantar" }).locator(".found").nth(4).click();
  await page.locator("#panel mark").first().waitFor();
  await take("workbench.png");
  console.log(`${tags.size} of ${figures.slots} slots named, ${edits.length} forms corrected`);
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true });
}
