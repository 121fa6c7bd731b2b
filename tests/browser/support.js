// What the tests share: a workbench for each, and the steps that most of them take.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import axe from "axe-core";
import { launch, open, ROOT, serve } from "./harness.js";

/** For tests that need particular forms: the paper's method does not change. */
export const PAPER = ["--method", "pcs-i+ii+iii-c"];

const browser = await launch();
after(() => browser.close());

/** A server and a page on it, which must end the test without a fault. */
export async function workbench(t, options = [], pageOptions = {}) {
  const bench = { server: await serve(options) };
  t.after(() => bench.server.stop());
  const { page, faults } = await open(browser, bench.server.url, pageOptions);
  t.after(async () => {
    await page.context().close();
    assert.deepEqual(faults, []);
  });
  return Object.assign(bench, { page });
}

export async function withSample(t, options = PAPER) {
  const bench = await workbench(t, options);
  await press(bench.page, "Load the Spanish sample");
  await bench.page.getByRole("gridcell").first().waitFor();
  return bench;
}

export async function temporary(t, name) {
  const folder = await mkdtemp(path.join(tmpdir(), "morphflow-"));
  t.after(() => rm(folder, { recursive: true, force: true }));
  return path.join(folder, name);
}

export const sample = (name) => path.join(ROOT, "examples", "sample", name);
export const fixture = (name) => path.join(ROOT, "tests", "fixtures", "formats", name);

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const see = (scope, text) => scope.getByText(text).first().waitFor();

export async function visit(page, name) {
  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
  await page.locator("[aria-current=page]", { hasText: name }).waitFor();
}

export async function choose(page, button, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles(files);
}

/** Drops files, given by their paths, on an element. */
export async function drop(target, paths) {
  const files = await Promise.all(
    paths.map(async (file) => [path.basename(file), [...(await readFile(file))]]),
  );
  await target.evaluate((element, files) => {
    const dataTransfer = new DataTransfer();
    files.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** Searches the tables for a form, and gives its cell. */
export async function cellWith(page, form) {
  await page.getByRole("searchbox").fill(form);
  return page
    .getByRole("gridcell")
    .filter({ has: page.getByText(form, { exact: true }) })
    .first();
}

/** Until the frame after a click, the panel still has the field of the previous selection. */
export async function fillPanel(page, text, label) {
  await page.evaluate("new Promise(requestAnimationFrame)");
  await page.locator("#panel").getByRole("textbox", { name: label }).fill(text);
}

/** Types a form into the panel of the selected cell. */
export async function correctTo(page, form) {
  await fillPanel(page, form, "The right form of");
  await press(page.locator("#panel"), "Correct");
  await page.locator("#panel h2 .confirmed", { hasText: form }).waitFor();
}

export async function nameSlot(page, name) {
  await fillPanel(page, name, "The slot's name");
  await press(page, "Name it");
  await page.getByRole("columnheader").filter({ hasText: name }).waitFor();
}

export async function exported(page, format, forms = "all") {
  await press(page, "Export…");
  await page.getByLabel("Which forms").selectOption(forms);
  await page.locator(`dialog input[value=${format}]`).check();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

/** Fails on any of axe's findings for WCAG 2.1 at level AA, or if the page speaks of the command line. */
export async function checkScreen(page) {
  await page.evaluate("document.getAnimations().forEach((animation) => animation.finish())");
  await page.evaluate(`window.axe || (() => { ${axe.source} })()`);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly }), runOnly);
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.doesNotMatch(await page.locator("body").innerText(), /(^|\s)--[a-z]/);
}

export const textFile = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** The tables of a few English verbs, whose past is found as two slots. */
export async function withEnglish(t, options = [], pageOptions = {}) {
  const bench = await workbench(t, ["--method", "pcs-i", ...options], pageOptions);
  await bench.server.api("lemmas", { lemmas: ["walk", "jump", "talk", "bake", "love", "rake"] });
  const text = "They walked, jumped, baked and loved. She walks and jumps. We are walking and jumping.";
  await bench.server.api("verses", { verses: [{ text }] });
  await bench.page.getByRole("gridcell").first().waitFor();
  return bench;
}

/** Waits until the elements have exactly these texts. */
export async function expectTexts(elements, expected) {
  for (let tries = 0; tries < 200; tries++) {
    if (`${await elements.allTextContents()}` === `${expected}`) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.deepEqual(await elements.allTextContents(), expected);
}
