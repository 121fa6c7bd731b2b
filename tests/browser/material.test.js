// Getting texts and lemmas in, and changing them.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { test } from "node:test";
import {
  choose,
  drop,
  fixture,
  PAPER,
  press,
  sample,
  see,
  temporary,
  visit,
  withSample,
  workbench,
} from "./support.js";

test("files dropped together are told apart, and a lexicon asks for its part of speech", async (t) => {
  const { page, server } = await workbench(t);
  await drop(page.locator("header"), [fixture("story.usfm"), fixture("verbs.lift")]);
  assert.equal(await page.getByLabel("story.usfm").inputValue(), "corpus");
  assert.equal(await page.getByLabel("verbs.lift").inputValue(), "lemmas");
  await press(page, "Add");
  await page.getByRole("checkbox", { name: "Verb (5)" }).check();
  await press(page, "Read");
  await see(page, /Read \d+ verses and 5 lemmas/);
  assert.deepEqual((await server.api("lemmas")).lemmas, ["bailar", "cantar", "hablar", "mirar", "soñar"]);
});

test("an old encoding is chosen by how it looks, once for all the files", async (t) => {
  const { page, server } = await workbench(t);
  const cyrillic = (text) =>
    Buffer.from([...text].map((letter) => (letter === " " ? 32 : letter.charCodeAt(0) - 0x350)));
  const texts = ["мы читали эту книгу", "они писали нам письма"];
  const files = texts.map((text, index) => ({
    name: `${index}.txt`,
    mimeType: "text/plain",
    buffer: cyrillic(text),
  }));
  await choose(page, "Choose texts", files);
  await page.getByRole("radio", { name: texts[0] }).check();
  await press(page, "Read");
  await see(page, "Read 2 verses");
  assert.deepEqual(
    (await server.api("verses")).verses.map(({ text }) => text),
    texts,
  );
});

test("a reader's warnings and refusals are shown, and another tier can be read", async (t) => {
  const { page, server } = await workbench(t);
  const broken = await temporary(t, "broken.usx");
  await writeFile(broken, "<usx><book></usx>");
  await choose(page, "Choose texts", [broken, fixture("story.eaf")]);
  await see(page.locator(".notice", { hasText: "Not read" }), "broken.usx");
  await see(page, "read the tier orth");
  const spanish = await server.api("verses");
  await press(page, "Read another tier…");
  await page.getByRole("checkbox", { name: "english" }).check();
  await press(page, "Read");
  await see(page, "✓ 1 verse");
  assert.ok(spanish.total > 1);
});

test("verses are pasted, found, edited and deleted, and a draft outlasts other clients' changes", async (t) => {
  const { page, server } = await withSample(t);
  await visit(page, "Texts");
  await page.getByLabel("New verses").fill("El zorzal canta.\n\nEl zorzal baila.\nEl zorzal mira.");
  await press(page, "Add verses");
  await page.getByRole("searchbox").fill("zorzal");
  await see(page, "1–3 of 3 verses");

  await press(page, "Edit 1");
  await page.getByLabel("The verse").fill("El zorzal");
  await server.api("verses", { verses: [{ id: "other", text: "Otro zorzal." }] });
  await see(page, "1–4 of 4 verses");
  await page.keyboard.type(" duerme.");
  await press(page, "Save");
  await see(page, "Saved the verse");
  assert.equal((await server.api("verses/1")).text, "El zorzal duerme.");

  await press(page, "Delete other");
  await press(page, "Delete these 3…");
  await press(page.getByRole("dialog"), "Delete");
  await see(page, "No verse matches");
  await press(page.locator(".notice", { hasText: "Deleted 3 verses" }), "Undo");
  await see(page.locator(".verses"), "El zorzal duerme.");
});

test("lemmas are added and removed, and discovered ones accepted and rejected", async (t) => {
  const { page, server } = await workbench(t, [...PAPER, "--corpus", sample("corpus.txt")]);
  const lemmas = (await readFile(sample("lemmas.txt"), "utf8")).trim().split("\n");
  const [given, discovered] = [page.locator("#given"), page.locator("#discovered")];
  await visit(page, "Lemmas");
  await page.getByLabel("New lemmas").fill(lemmas.filter((lemma) => lemma !== "mirar").join("\n"));
  await press(page, "Add lemmas");
  await press(given, "Remove hablar");

  await press(discovered, "hablar");
  await see(page.locator("#panel"), "hablamos");
  await press(discovered, "Accept mirar");
  await see(given, "mirar");
  await press(discovered, "Reject hablar");
  await discovered.getByText("hablar").waitFor({ state: "detached" });
  assert.deepEqual((await server.api("corrections")).corrections, [{ kind: "not_lemma", lemma: "hablar" }]);

  await press(page, "Remove all 29…");
  await press(page.getByRole("dialog"), "Remove");
  await see(page, "Yours (0)");
});

test("the plots follow the corpus as it grows", async (t) => {
  const { page, server } = await withSample(t, [...PAPER, "--gold", sample("gold.tsv")]);
  await visit(page, "Progress");
  await press(page, "Add verses that have it");
  const accuracy = page.getByRole("figure").filter({ hasText: "best-match accuracy" });
  await accuracy.locator("circle").nth(1).waitFor();
  const { macro } = (await server.api("status")).figures;
  assert.deepEqual((await accuracy.locator("td").allTextContents()).slice(-2), [
    "496",
    `${Number(macro.toFixed(1))}`,
  ]);
  await page.getByRole("img", { name: "Coverage (%) by Verses" }).waitFor();
  await page.getByRole("img", { name: "Lemmas by Round" }).waitFor();
});
