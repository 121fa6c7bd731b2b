// Takes docs/workbench.png: `cargo build && node tests/browser/screenshot.js`, after `npm ci` here.

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, open, ROOT, serve } from "./harness.js";

const folder = await mkdtemp(path.join(tmpdir(), "morphflow-"));
const server = await serve(["--store", path.join(folder, "village.db"), ...process.argv.slice(2)]);
const browser = await launch();
try {
  await server.api("sample", {});
  /** @type {{ cells: { form: string, slot: string }[] }} */
  const { cells } = await server.api("lemmas/hablar");
  const slotOf = (/** @type {string} */ form) => cells.find((cell) => cell.form === form)?.slot;
  const names = {
    habla: "3SG present",
    hablan: "3PL present",
    habló: "3SG preterite",
    hablaba: "3SG imperfect",
  };
  const corrections = [
    ...Object.entries(names).map(([form, name]) => ({ kind: "name", slot: slotOf(form), name })),
    { kind: "form", lemma: "cerrar", slot: slotOf("habla"), form: "cierra" },
    { kind: "form", lemma: "contar", slot: slotOf("hablan"), form: "cuentan" },
  ];
  for (const correction of corrections.filter(({ slot }) => slot))
    await server.api("corrections", correction);

  const { page } = await open(browser, server.url, { viewport: { width: 1280, height: 720 } });
  await page.getByRole("row", { name: "cantar" }).locator(".found").nth(2).click();
  await page.locator("#panel mark").first().waitFor();
  await page.screenshot({ path: path.join(ROOT, "docs", "workbench.png") });
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true });
}
