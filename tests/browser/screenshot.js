// Takes docs/workbench.png, of the sample after a little work on it. Arguments go to `morphflow serve`.

/** @import { PlacedCell } from "../../src/web/core/types.js" */
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, open, ROOT, serve } from "./harness.js";

/** How far across the table to look: its first columns have nothing but found forms. */
const ACROSS = 0.5;

const gold = await readFile(path.join(ROOT, "examples", "sample", "gold.tsv"), "utf8");
const truths = gold.split("\n").map((line) => line.split("\t"));
const folder = await mkdtemp(path.join(tmpdir(), "morphflow-"));
const server = await serve(["--store", path.join(folder, "village.db"), ...process.argv.slice(2)]);
const browser = await launch();
try {
  await server.api("sample?more=true", {});
  // As a user would, name the slots after one regular verb, and put one irregular verb right.
  /** @type {{ cells: PlacedCell[] }} */
  const { cells } = await server.api("lemmas/hablar");
  for (const [, regular, tag] of truths.filter(([lemma]) => lemma === "hablar")) {
    const slot = cells.find((cell) => cell.form === regular)?.slot;
    if (!slot) continue;
    const name = tag
      .replace(/^V[;.](IND;)?/, "")
      .replace(/(\d);/, "$1")
      .replaceAll(";", " ");
    const [lemma, form] = truths.find((truth) => truth[0] === "contar" && truth[2] === tag) ?? [];
    await server.api("corrections", { kind: "name", slot, name });
    await server.api("corrections", { kind: "form", slot, lemma, form });
  }

  const { page } = await open(browser, server.url, { viewport: { width: 1280, height: 720 } });
  const row = page.getByRole("row", { name: "cantar" });
  await row.getByRole("gridcell").first().click();
  const { figures } = await server.api("status");
  for (let step = 0; step < figures.slots * ACROSS; step++) await page.keyboard.press("ArrowRight");
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const [lemma, cursor] = ["[role=rowheader]", "[aria-selected]"].map((part) =>
      document.querySelector(part)?.getBoundingClientRect(),
    );
    document.querySelector("#grid")?.scrollBy((cursor?.left ?? 0) - (lemma?.right ?? 0), 0);
  });
  await row.locator("[aria-selected] ~ * .found").first().click();
  await page.locator("#panel mark").first().waitFor();
  await page.screenshot({ path: path.join(ROOT, "docs", "workbench.png") });
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true });
}
