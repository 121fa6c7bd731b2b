// From a bare text to tables, and the list of its words.

import assert from "node:assert/strict";
import { test } from "node:test";
import { checkScreen, drop, press, sample, see, visit, workbench } from "./support.js";

test("a bare text leads to tables, and an unknown word is given to a lemma", async (t) => {
  const { page, server } = await workbench(t, ["--method", "pcs-i"]);
  await drop(page.locator("[data-role=corpus]"), [sample("corpus.txt")]);
  await press(page, "Find lemmas in the texts");
  await press(page, "Make tables");
  await page.getByRole("gridcell").first().waitFor();

  await visit(page, "Words");
  const rows = page.locator("#words li");
  await see(rows.first(), "unknown");
  await checkScreen(page);
  const [{ word }] = (await server.api("words?limit=1")).words;
  const [lemma] = (await server.api("lemmas")).lemmas;
  await press(page, `Give to a lemma: ${word}`);
  await page.getByRole("combobox", { name: "Lemma", exact: true }).fill(lemma);
  await checkScreen(page);
  await press(page, "Save");
  await page.getByRole("searchbox").fill(word);
  await see(page.locator(`#words li[data-key="${word}"]`), "✓");
  const [correction] = (await server.api("corrections")).corrections;
  assert.deepEqual([correction.lemma, correction.form], [lemma, word]);

  await page.locator("#words").getByRole("link", { name: word, exact: true }).click();
  await see(page.locator("mark").first(), new RegExp(`^${word}$`, "i"));
});

test("the slots of word classes are headed by their class", async (t) => {
  const { page, server } = await workbench(t, ["--method", "pcs-i", "--pos", "auto"]);
  await server.api("verses", { verses: [{ text: "tolu maru senu pikki kanki dulki" }] });
  const sheet = "lemma,pos\ntol,verb\nmar,verb\nsen,verb\npik,noun\nkan,noun\ndul,noun";
  await fetch(`${server.url}api/files/lemmas?name=a.csv`, { method: "POST", body: sheet });
  await page
    .getByRole("columnheader")
    .filter({ hasText: /verb:.*-u/ })
    .waitFor();
  await page
    .getByRole("columnheader")
    .filter({ hasText: /noun:.*-ki/ })
    .waitFor();
});
