// Example tables: pasting one, and what follows from it.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  cellWith,
  checkScreen,
  choose,
  expectTexts,
  press,
  sample,
  see,
  visit,
  withSample,
} from "./support.js";

const GRID = "hablar\n\tpresent\tpast\n1sg\thablo\thablé\n3sg\thabla\thabló\n1pl\thablamos\t<b>hablamos\n";

async function paste(page, text) {
  await visit(page, "Examples");
  await page.getByRole("textbox", { name: "An example table" }).fill(text);
  await press(page, "Read the table…");
}

const paradigm = (page, lemma) =>
  page.evaluate((about) => (location.hash = `#paradigm?about=${about}`), lemma);

test("a pasted table fills another lemma's named cells, laid out as in a grammar", async (t) => {
  const { page, server } = await withSample(t, []);
  await paste(page, GRID);
  await see(page.locator("dialog"), "1 lemma and 6 slots");
  await see(page.locator("dialog"), "<b>hablamos");
  await checkScreen(page);
  await press(page, "Add");
  await see(page.locator("#example-tables"), "6 cells");
  await see(page, "In the texts, but not in your examples");
  await checkScreen(page);

  await paradigm(page, "cantar");
  await expectTexts(page.locator(".grammar th"), ["present", "past", "1 sg", "3 sg", "1 pl"]);
  await expectTexts(page.locator(".grammar tr", { hasText: "3 sg" }).locator("td"), ["canta", "cantó"]);
  await page.locator(".grammar").getByText("cantó").click();
  await see(page.locator("#panel"), "habló");
  await checkScreen(page);

  await page.keyboard.press("Control+z");
  await see(page, "Undone.");
  assert.deepEqual((await server.api("examples")).examples, []);
});

test("an example's slot is named once in its heading, and a changed stem is no prefix", async (t) => {
  const { page } = await withSample(t, []);
  await paste(page, "slot\thablar\tcontar\n1sg\thablo\tcuento\n3sg\thabla\tcuenta\n");
  await press(page, "Add");
  await see(page.locator("#example-tables"), "2 cells");
  await visit(page, "Tables");
  await see(page.getByRole("columnheader", { name: "1sg" }), /^\d+ attested$/);
  await expectTexts((await cellWith(page, "cuento")).locator(".affixed"), ["o"]);
});

test("a bad table is refused with its line, and stays in the field", async (t) => {
  const { page } = await withSample(t);
  const text = "lemma\tpast\tpast\nhablar\thabló\thablé";
  await paste(page, text);
  await see(page, /line 2.*second cell/);
  assert.equal(await page.getByRole("textbox", { name: "An example table" }).inputValue(), text);
});

test("tables come from a file, and the next one is filled in from its guesses", async (t) => {
  const { page, server } = await withSample(t);
  await visit(page, "Examples");
  await choose(page, "Add from a file…", sample("examples.csv"));
  await press(page, "Add");
  await see(page, "Yours (3)");
  await page.getByRole("button", { name: "Fill in the table of" }).first().click();
  await page.getByLabel("V;NFIN").fill("uno / otro");
  await page.getByLabel("V.CVB;PRS").fill("-");
  await page.getByLabel("V;IND;FUT;1;SG").fill("");
  await press(page, "Save");
  await see(page, "Yours (4)");
  const added = (await server.api("examples")).examples.slice(75);
  assert.deepEqual([added.length, added[0].forms, added[1].forms], [24, ["uno", "otro"], []]);
  await press(page, "Remove the table of comer");
  await see(page, "Yours (3)");
});
