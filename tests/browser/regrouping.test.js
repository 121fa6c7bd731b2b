// Putting wrong columns right, and seeing what a change did.

import assert from "node:assert/strict";
import { test } from "node:test";
import { largePatch, takeOverEvents } from "./large.js";
import {
  cellWith,
  checkScreen,
  expectTexts,
  exported,
  nameSlot,
  press,
  see,
  visit,
  withEnglish,
  workbench,
} from "./support.js";

const heading = (page, name) => page.getByRole("columnheader", { name: `∅ → ${name} ` });
const headings = (page) => page.locator("[data-slot] > b");
const row = (page, lemma) => page.getByRole("row", { name: lemma }).getByRole("gridcell");

async function decide(page, opener, choice, verb) {
  await press(page, opener);
  await page.getByRole("dialog").getByLabel(choice).check();
  await checkScreen(page);
  await press(page.getByRole("dialog"), verb);
}

test("two slots are merged and named, exported as on the page, and parted again by Undo", async (t) => {
  const { page } = await withEnglish(t);
  await heading(page, "-d").click();
  await decide(page, "Merge…", "-ed", "Merge");
  await see(page, "∅ → -d is merged into ∅ → -ed");
  await nameSlot(page, "past");
  await press(page, "Last");
  await expectTexts(headings(page), ["∅ → -ing", "∅ → -s", "past"]);
  await checkScreen(page);
  const lines = (await exported(page, "csv")).text.trim().split("\r\n");
  assert.equal(lines[0], '"lemma","∅ → -ing","∅ → -s","past"');
  assert.ok(
    lines.includes('"rake","rakeing","rakes","raked"') && lines.includes('"talk","talking","talks","talked"'),
  );
  assert.ok((await exported(page, "csv", "attested")).text.includes('"bake","","","baked"'));

  await visit(page, "Corrections");
  await checkScreen(page);
  await press(page.getByRole("listitem").filter({ hasText: "is merged" }), "Undo");
  await see(page, "4 slots");
});

test("a slot is split by its affixes, and Ctrl+Z joins it again", async (t) => {
  const { page, server } = await withEnglish(t);
  await server.api("corrections", { kind: "merge", slot: "*>*d", into: "*>*s" });
  await see(page, "3 slots");
  await heading(page, "-s").click();
  await decide(page, "Split…", "-d", "Split");
  await see(page, "split off from");
  await heading(page, "-d").waitFor();
  await see(row(page, "bake"), "bakes");
  await page.keyboard.press("Control+z");
  await see(page, "3 slots");
});

test("a form is moved to another slot, and the last change shows who followed it", async (t) => {
  const { page } = await withEnglish(t);
  await (await cellWith(page, "baked")).click();
  await decide(page, "Move to another slot…", "in place of bakeed", "Move");
  await see(page.locator("#panel"), "is moved from");
  await page.getByRole("searchbox").fill("");
  await page.getByLabel("Show", { exact: true }).selectOption("changed");
  await page.getByRole("gridcell", { name: /^raked rakeed was the form before/ }).waitFor();
  assert.deepEqual((await row(page, "bake").locator("del").allTextContents()).sort(), ["baked", "bakeed"]);
  await checkScreen(page);
});

test("columns are ordered by dragging and by keyboard, for every client", async (t) => {
  const { page, server } = await withEnglish(t);
  const order = (...suffixes) =>
    expectTexts(
      headings(page),
      suffixes.map((suffix) => `∅ → -${suffix}`),
    );
  await order("d", "ed", "ing", "s");
  await heading(page, "-s").dragTo(heading(page, "-d"));
  await order("s", "d", "ed", "ing");
  await heading(page, "-d").click();
  for (let step = 0; step < 2; step++) await page.getByRole("grid").press("Shift+ArrowRight");
  await order("s", "ed", "ing", "d");
  await page.getByText("Saving…").or(page.getByText("Sending…")).waitFor({ state: "detached" });
  await page.waitForTimeout(100);
  await page.keyboard.press("Control+z");
  await order("s", "ed", "d", "ing");
  await page.reload();
  await order("s", "ed", "d", "ing");
  assert.equal((await server.api("corrections")).corrections.length, 1);
});

test("the last change scrolls to its cells, however far away", async (t) => {
  const { page } = await workbench(t);
  const send = await takeOverEvents(page);
  const tables = largePatch(3);
  await send("snapshot", tables);
  const cells = [100, 140].map((column) => [column, `new${column}`, "found", 1, 1]);
  const rows = [{ lemma: tables.rows[2].lemma, cells }];
  await send("diff", { ...tables, figures: { ...tables.figures, revision: 2 }, rows });
  await page.getByLabel("Show", { exact: true }).selectOption("changed");
  const isInSight = async (column) => {
    const cell = page.locator(".changed", { hasText: `new${column}` });
    await see(cell.locator("del"), tables.rows[2].cells[column][1]);
    await page.evaluate("new Promise(requestAnimationFrame)");
    const [box, grid] = [await cell.boundingBox(), await page.getByRole("grid").boundingBox()];
    assert.ok(box.x >= grid.x && box.x + box.width <= grid.x + grid.width + 1);
  };
  await isInSight(100);
  for (let step = 0; step < 2; step++) await press(page, "Next changed cell");
  await isInSight(140);
});
