// Glosses, translations, the concordance, and the files that they come from.

import assert from "node:assert/strict";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import { segments } from "../../src/web/parts/stems.js";
import { largePatch, takeOverEvents } from "./large.js";
import {
  cellWith,
  checkScreen,
  choose,
  expectTexts,
  fixture,
  PAPER,
  press,
  sample,
  see,
  temporary,
  textFile,
  visit,
  withEnglish,
  workbench,
} from "./support.js";

test("a form is cut into stem and affixes by its slot's rules, or else by what it shares with its lemma", () => {
  const cases = [
    ["hablar", "hablamos", ["*er>*emos", "*ar>*amos"], "|habl|amos"],
    ["hablar", "hablábamos", ["*?r>*áb?mos"], "|habl|ábamos"],
    ["machen", "gemacht", ["*en>ge*t"], "ge|mach|t"],
    ["contar", "cuenta", ["*r>*"], "|cuenta|"],
    ["contar", "cuento", ["*ar>*o", "co*ar>cue*o"], "|cuent|o"],
    ["volver", "vuelvo", ["*ar>*o"], "|vuelv|o"],
    ["ene", "tonese", ["e*>to*se"], "to|ne|se"],
    ["ir", "fue", ["ir>fue"], "|fue|"],
    ["hablar", "habla\u0301is", [], "|habla\u0301|is"],
  ];
  for (const [lemma, form, rules, cut] of cases) assert.equal(segments(lemma, form, rules).join("|"), cut);
});

test("glosses stand beside lemmas in every view, and affixes are marked", async (t) => {
  const { page } = await withEnglish(t);
  const entry = ([lemma, gloss]) => `\\lx ${lemma}\n\\ps v\n\\ge ${gloss}\n`;
  const glosses = {
    walk: "caminar",
    jump: "saltar",
    talk: "<i>hablar",
    bake: "hornear",
    love: "amar",
    rake: "rastrillar",
  };
  await visit(page, "Lemmas");
  await choose(
    page,
    "Add from a file…",
    textFile("verbs.sfm", Object.entries(glosses).map(entry).join("\n")),
  );
  await see(page.locator("#given"), "<i>hablar");
  await checkScreen(page);

  await visit(page, "Ask a speaker");
  await page.locator(".questions > li .gloss").first().waitFor();
  for (const question of await page.locator(".questions > li p:first-child").all())
    assert.equal(
      await question.locator(".gloss").textContent(),
      glosses[await question.locator("b").textContent()],
    );
  await checkScreen(page);

  await visit(page, "Tables");
  await page.getByRole("searchbox").fill("caminar");
  await expectTexts(page.getByRole("rowheader"), ["walkcaminar"]);
  const cell = await cellWith(page, "walking");
  assert.equal(await cell.locator(".affixed").textContent(), "ing");
  await cell.click();
  await see(page.locator("#panel"), "caminar");
  await checkScreen(page);
  await page.locator("#panel").getByRole("link", { name: "walk" }).click();
  await see(page.locator(".page h2"), "caminar");
  await checkScreen(page);
});

test("sentences from FLEx, ELAN and Toolbox have their free translations, and readable references", async (t) => {
  const { page } = await workbench(t);
  await visit(page, "Texts");
  await choose(page, "Add from files…", ["story.flextext", "story.eaf", "story.sfm"].map(fixture));
  await see(page, "Read 18 verses");
  await page.getByRole("searchbox").fill("plaza");
  const full = "Ana sang, and Luis danced in the square.";
  await expectTexts(page.locator(".verses .translation"), [full, "Ana sang.", full]);
  assert.equal(await page.locator(".verses .reference").first().textContent(), "Title 1");
  await checkScreen(page);
});

test("a translation of the same verses is shown under them and in evidence, until it is removed", async (t) => {
  const { page, server } = await withEnglish(t);
  await server.api("verses", { verses: [{ id: "MRK 1:2", text: "He talked." }] });
  await visit(page, "Texts");
  await choose(
    page,
    "Add a translation…",
    textFile("mark.sfm", "\\id MRK\n\\c 1\n\\v 1 Nada.\n\\v 2 Habló.\n"),
  );
  await see(page, "the translation of 1 verse");
  await see(page.locator(".verses li", { hasText: "He talked." }), "Habló.");
  await visit(page, "Tables");
  await (await cellWith(page, "talked")).click();
  await see(page.locator("blockquote"), "Habló.");
  await visit(page, "Texts");
  await press(page, "Remove mark.sfm");
  await press(page.getByRole("dialog"), "Remove");
  await expectTexts(page.locator(".translation"), []);
});

test("the concordance finds and marks whole words, in the language's own capitals", async (t) => {
  const { page, server } = await workbench(t);
  const texts = ["Işık var, ama ışık az.", "Bu ışık.", "Llamarás a quien ama.", "Llamarás.", "Amar."];
  await server.api("verses", { verses: texts.map((text) => ({ text })) });
  await visit(page, "Texts");
  const marks = page.locator(".verses mark");
  for (const word of ["ışık", "Işık", "IŞIK"]) {
    await page.getByRole("searchbox").fill("ama");
    await expectTexts(marks, ["ama", "ama"]);
    await page.getByRole("searchbox").fill(word);
    await expectTexts(marks, ["Işık", "ışık", "ışık"]);
  }
  await page.getByRole("searchbox").fill("ama");
  await page.getByLabel("Match").selectOption("part");
  await expectTexts(marks, ["ama", "Llamarás", "ama", "Llamarás", "Amar"]);
  await page.getByLabel("Match").selectOption("word");
  await press(page, "Delete these 2…");
  await press(page.getByRole("dialog"), "Delete");
  await see(page, "Deleted 2 verses");
  assert.equal((await server.api("verses")).total, 3);
});

test("the loaded texts and lexicons are listed, and a Paratext book is removed by itself", async (t) => {
  const files = ["--corpus", fixture("story.usfm"), "--lemmas", fixture("verbs.txt")];
  const { page } = await workbench(t, files);
  await visit(page, "Texts");
  await choose(
    page,
    "Add from files…",
    textFile("43LUK.SFM", "\\id LUK\n\\c 1\n\\v 1 Ellos cantan mucho.\n"),
  );
  await press(page, "43LUK.SFM");
  await see(page, "1–1 of 1 verse in 43LUK.SFM");
  await checkScreen(page);
  await press(page, "Remove story.usfm");
  await press(page.getByRole("dialog"), "Remove");
  await see(page.locator("footer"), "1 verse ·");
  await visit(page, "Lemmas");
  await press(page, "Remove verbs.txt");
  await press(page.getByRole("dialog"), "Remove");
  await see(page, "Yours (0)");
});

test("a Paratext folder is read by its own settings, and only its books", async (t) => {
  const { page, server } = await workbench(t);
  const folder = await temporary(t, "ABC");
  const files = {
    "Settings.xml": "<ScriptureText><Encoding>1252</Encoding></ScriptureText>",
    "41MATABC.SFM": "\\id MAT\n\\c 1\n\\v 1 Él comió.\n",
    "42MRKABC.SFM": "\\id MRK\n\\c 1\n\\v 1 Ella habló.\n",
    "notes.txt": "to do",
    "old/42MRKABC.SFM": "\\id MRK\n\\c 1\n\\v 2 Antes.\n",
  };
  await mkdir(path.join(folder, "old"), { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeFile(path.join(folder, name), text, "latin1");
  await choose(page, "Choose a folder", folder);
  await see(page, "Read 2 verses");
  assert.deepEqual((await server.api("verses")).verses, [
    { id: "MAT 1:1", text: "Él comió." },
    { id: "MRK 1:1", text: "Ella habló." },
  ]);
  await visit(page, "Texts");
  await expectTexts(page.locator(".documents .link"), ["41MATABC.SFM", "42MRKABC.SFM"]);
});

test("evidence says which lemmas are only guesses", async (t) => {
  const { page, server } = await workbench(t, [...PAPER, "--corpus", sample("corpus.txt")]);
  const lemmas = (await readFile(sample("lemmas.txt"), "utf8")).trim().split("\n");
  await server.api("lemmas", { lemmas: lemmas.filter((lemma) => lemma !== "mirar") });
  // Given lemmas come first, so a guess shows only among many examples.
  await page.route("**/api/evidence?*", (route) =>
    route.continue({ url: route.request().url().replace("limit=5", "limit=100") }),
  );
  await (await cellWith(page, "habló")).click();
  await see(page.locator(".pairs li", { hasText: "mirar → miró" }), "guessed lemma");
  assert.equal(await page.locator(".pairs li", { hasText: "cantó" }).textContent(), "cantar → cantó ");
  await checkScreen(page);
});

test("a question's example has the slot's own affix, and is in no other slot", async (t) => {
  const { page } = await workbench(t);
  const [slot, other] = ["*ar>*áramos", "*r>*mos"];
  const cell = { lemma: "cantar", slot, form: "cantáramos", confidence: 0.5 };
  await page.route("**/api/questions?*", (route) =>
    route.fulfill({ json: { questions: [{ cell, settles: 1 }] } }),
  );
  const send = await takeOverEvents(page);
  const found = (column, form, count) => [column, form, "found", count, 1];
  const tables = {
    ...largePatch(0),
    slots: [[slot, "*ir>*imos"], [other]].map((rules) => ({
      id: rules[0],
      name: null,
      rules,
      hidden: false,
    })),
    columns: [slot, other],
    rows: [
      { lemma: "cantar", cells: [[0, "cantáramos", "generated", 0, 0.5]] },
      { lemma: "salir", cells: [found(0, "salimos", 90)] },
    ],
  };
  await send("snapshot", tables);
  await visit(page, "Ask a speaker");
  await see(page.locator(".questions"), "cantar");
  assert.equal(await page.getByText("as in").count(), 0);
  tables.rows.push(
    { lemma: "amar", cells: [found(0, "amáramos", 50), found(1, "amáramos", 50)] },
    { lemma: "hablar", cells: [found(0, "habláramos", 1)] },
  );
  await send("snapshot", tables);
  await see(page.locator(".questions"), "as in hablar → habláramos");
});
