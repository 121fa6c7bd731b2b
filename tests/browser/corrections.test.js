// Correcting the tables, and taking corrections back.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cellWith, correctTo, fillPanel, nameSlot, press, see, visit, withSample } from "./support.js";

const corrections = async (server) => (await server.api("corrections")).corrections;

test("the answer to a question teaches other lemmas, until it is undone", async (t) => {
  const { page, server } = await withSample(t);
  const [{ cell, settles }] = (await server.api("questions")).questions;
  const taught = async () =>
    (await server.api("tables")).rows.filter((row) => row.cells.some(([, form]) => form.endsWith("zz")));
  await visit(page, "Ask a speaker");
  const question = page.locator(".questions > li").first();
  await see(question, `Settles ${settles} other cells`);
  await question.getByRole("textbox").fill(`${cell.lemma}zz`);
  await page.keyboard.press("Enter");
  await see(page, `${settles + 1} cells changed`);

  await visit(page, "Tables");
  await page.getByLabel("Show", { exact: true }).selectOption("changed");
  await see(page, `${settles + 1} of 30 lemmas`);
  const follower = (await taught()).find((row) => row.lemma !== cell.lemma).lemma;
  await (await cellWith(page, `${follower}zz`)).click();
  await see(page, `Modelled on ${cell.lemma} → ${cell.lemma}zz`);

  await visit(page, "Corrections");
  await press(page.locator(".page"), "Undo");
  await see(page, "There are none yet");
  assert.deepEqual(await taught(), []);
});

test("undoing a correction brings back the one that it replaced", async (t) => {
  const { page } = await withSample(t);
  await page.getByRole("gridcell").first().click();
  await correctTo(page, "primero");
  await correctTo(page, "segundo");
  await press(page.locator(".notice", { hasText: "segundo" }), "Undo");
  await page.locator("#panel h2 .confirmed", { hasText: "primero" }).waitFor();
});

test("a slot shows its affixes, and is named, hidden and brought back", async (t) => {
  const { page, server } = await withSample(t);
  await page.getByRole("columnheader", { name: "-ar → -ó" }).click();
  await see(page.locator("#panel"), "ayudar → ayudó");
  await nameSlot(page, "3SG past");

  await page.getByRole("columnheader").nth(1).click();
  await fillPanel(page, "3SG past", "The slot's name");
  await press(page, "Name it");
  await see(page.getByRole("alert"), "another slot is called");

  await page.getByRole("columnheader", { name: "3SG past" }).click();
  await press(page, "Hide this slot");
  await page.getByRole("link", { name: "1 hidden slot" }).click();
  await press(page.getByRole("listitem").filter({ hasText: "is hidden" }), "Undo");
  await visit(page, "Tables");
  await page.getByRole("columnheader", { name: "3SG past" }).waitFor();
  assert.deepEqual(await corrections(server), [{ kind: "name", slot: "*ar>*ó", name: "3SG past" }]);
});

test("the tables are searched, corrected and left by keyboard alone", async (t) => {
  const { page, server } = await withSample(t);
  const cursor = page.locator("#grid [aria-selected]");
  const typeInto = async (selector, text) => {
    await page.locator(`${selector}:focus`).waitFor();
    await page.keyboard.type(text);
  };
  await page.keyboard.press("/");
  await typeInto("[type=search]", "hablabamos\n");
  await see(cursor, "hablábamos");
  await typeInto("#grid", "c");
  await see(page, "hablábamos is the form of hablar");
  await typeInto("#grid", "x");
  await see(page, "hablábamos is not the form of hablar");
  await page.keyboard.press("Control+z");
  await see(cursor.locator(".confirmed"), "hablábamos");

  await typeInto("#grid", "\n");
  await typeInto("#panel input", "hablabámos\n");
  await see(cursor.locator(".confirmed"), "hablabámos");
  assert.deepEqual(
    (await corrections(server)).map(({ form }) => form),
    ["hablabámos"],
  );

  await page.locator("#grid:focus").waitFor();
  for (const key of ["Home", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await see(page.locator(".paradigm"), "hablabámos");
});

test("a slow save leaves the keyboard with the field that the user has moved on to", async (t) => {
  const { page } = await withSample(t);
  const saves = {
    called: () => nameSlot(page, "Narrative"),
    hidden: () => press(page, "Hide this slot"),
  };
  for (const [outcome, save] of Object.entries(saves)) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/api/edits*", async (route) => {
      const response = await route.fetch();
      await released;
      await route.fulfill({ response });
    });
    await page.getByRole("columnheader").nth(1).click();
    await save();
    await page.getByRole("searchbox").focus();
    release();
    await see(page.locator("#notices"), `is ${outcome}`);
    await page.evaluate("new Promise(requestAnimationFrame)");
    assert.equal(await page.locator("input[type=search]:focus").count(), 1, outcome);
  }
});
