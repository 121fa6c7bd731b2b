// What the tests share: a workbench for each, and the steps that most of them take.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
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
    await page.close();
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

export async function exported(page, format) {
  await press(page, "Export…");
  await page.locator(`dialog input[value=${format}]`).check();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}
