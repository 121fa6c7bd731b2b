// A project's life with the default method, whatever forms and slots that gives.

import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "./harness.js";
import {
  cellWith,
  choose,
  correctTo,
  drop,
  exported,
  nameSlot,
  press,
  sample,
  see,
  temporary,
  visit,
  withSample,
  workbench,
} from "./support.js";

test("from nothing, through uploads, another client, a correction and a restart, to an export", async (t) => {
  const options = ["--store", await temporary(t, "project.db")];
  const bench = await workbench(t, options);
  const { page } = bench;
  await see(page, "Saved in project.db");
  assert.equal(await page.getByText("not being saved").count(), 0);

  await drop(page.locator("[data-role=corpus]"), [sample("corpus.txt")]);
  await see(page, "✓ 436 verses");
  await choose(page, "Choose a lemma list", sample("lemmas.txt"));
  await page.getByRole("rowheader", { name: "abrir" }).waitFor();

  // Another client moves a form out of the texts, and back in.
  const { rows } = await bench.server.api("tables");
  const [, form] = rows
    .find((row) => row.lemma === "hablar")
    .cells.find((cell) => cell[1] !== "hablar" && cell[3] > 0);
  const { verses } = await bench.server.api(`verses?q=${form}`);
  await bench.server.api("edits", { edits: verses.map(({ id }) => ({ op: "delete", id })) });
  await see(page, `${436 - verses.length} verses`);
  const cell = await cellWith(page, form);
  const glow = cell.and(page.locator(".lit:has(.found)")).waitFor();
  await bench.server.api("verses", {
    verses: [{ id: "notes 1", text: `😀 Dijo: «${form}».` }, ...verses.slice(1)],
  });
  await glow;
  await cell.click();
  assert.equal(await page.locator("blockquote", { hasText: "notes 1" }).locator("mark").textContent(), form);

  await correctTo(page, "hablotó");
  await page.getByTitle("Show the slot").click();
  await nameSlot(page, "Narrative");

  await bench.server.stop();
  await see(page, "morphflow is not answering");
  bench.server = await serve(options, new URL(bench.server.url).port);
  await bench.server.api("lemmas", { lemmas: ["saltar"] });
  await see(page, "31 lemmas");
  assert.equal(await page.getByText("morphflow is not answering").count(), 0);
  await (await cellWith(page, "hablotó")).locator(".confirmed").waitFor();

  const { name, text } = await exported(page, "tsv");
  assert.equal(name, "paradigms.tsv");
  assert.ok(text.includes("hablar\thablotó\tNarrative\n"));
});

test("without a store the page says that work would be lost, and keeps a draft while the server is away", async (t) => {
  const bench = await withSample(t, []);
  const { page } = bench;
  await see(page, "Your work is not being saved");
  await visit(page, "Texts");
  await page.getByLabel("New verses").fill("Ayer hablaron.");
  await bench.server.stop();
  await press(page, "Add verses");
  await page.getByRole("alert").getByText("did not answer").waitFor();

  bench.server = await serve([], new URL(bench.server.url).port);
  await see(page, "There are no verses yet");
  await press(page, "Add verses");
  await see(page.locator(".verses"), "Ayer hablaron.");
});

test("verses, lemmas, forms and slot names that contain HTML show as text", async (t) => {
  const { page, server } = await withSample(t, []);
  const markup = (name) => `<img src=x class=planted><i class=planted>${name}</i>`;
  const isText = async (scope, name) => {
    await see(scope, markup(name));
    assert.equal(await page.locator(".planted").count(), 0);
  };
  await server.api("verses", { verses: [{ id: markup("id"), text: `${markup("verse")} zumbido` }] });
  await server.api("lemmas", { lemmas: [markup("lemma")] });
  await isText(page.getByRole("rowheader"), "lemma");

  await page.getByRole("columnheader").nth(1).click();
  await nameSlot(page, markup("slot"));
  await isText(page.locator("#panel"), "slot");
  await page.getByRole("row", { name: "abrir" }).getByRole("gridcell").first().click();
  await correctTo(page, "zumbido");
  await isText(page.locator("blockquote"), "verse");
  await isText(page.locator("blockquote"), "id");
  await correctTo(page, markup("form"));
  await isText(page.locator("#notices"), "form");

  await page.getByRole("link", { name: markup("lemma") }).click();
  await isText(page.locator(".page h2"), "lemma");
  await visit(page, "Corrections");
  await isText(page.locator(".page"), "form");
  await visit(page, "Lemmas");
  await isText(page.locator("#given"), "lemma");
  await visit(page, "Texts");
  await page.getByRole("searchbox").fill("zumbido");
  await isText(page.locator(".verses"), "verse");
});

test("every format can be exported", async (t) => {
  const { page, server } = await withSample(t, []);
  for (const { name, extension } of (await server.api("status")).formats) {
    const file = await exported(page, name);
    assert.ok(file.name.endsWith(`.${extension}`), file.name);
    assert.ok(
      ["zip", "xlsx"].includes(extension) ? file.text.startsWith("PK") : file.text.includes("hablar"),
      name,
    );
  }
});
