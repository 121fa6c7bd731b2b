// How the tables look: at scale, without colour, and in other scripts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { filledIn, matcher, sidesOf } from "../../src/web/parts/notation.js";
import { largePatch, takeOverEvents } from "./large.js";
import { cellWith, see, workbench } from "./support.js";

test("rules are written as affixes", () => {
  const cases = [
    ["*ar>*amos", "-ar", "-amos"],
    ["*>un*", "∅", "un-"],
    ["*en>ge*t", "-en", "ge…t"],
    ["?o*r>?ue*", "_o…r", "_ue-"],
    ["ir>fue", "ir", "fue"],
    ["*\\>>*\\?\\\\", "->", "-?\\"],
    ["*ು>*ಿದ", "-◌ು", "-◌ಿದ"],
  ];
  for (const [label, ...sides] of cases) assert.deepEqual(sidesOf(label), sides);
  assert.equal(sidesOf("7"), undefined);
  const copied = matcher("*?r>*áb?mos", 0).exec("hablar").slice(1);
  assert.deepEqual(sidesOf(filledIn("*?r>*áb?mos", copied)), ["-ar", "-ábamos"]);
  assert.deepEqual(
    ["a.(", "ab("].map((word) => matcher("*>*.(", 1).test(word)),
    [true, false],
  );
});

test("1,000 lemmas by 150 slots can all be reached, with few of them on the page", async (t) => {
  const { page } = await workbench(t);
  const send = await takeOverEvents(page);
  await send("snapshot", largePatch());
  const isSmall = async () => assert.ok((await page.locator("*").count()) < 2000);
  await isSmall();
  await page.getByRole("grid").press("Control+End");
  const last = await page.locator("#grid [aria-selected]", { hasText: "tututu" }).boundingBox();
  const grid = await page.getByRole("grid").boundingBox();
  assert.ok(
    last.x + last.width <= grid.x + grid.width + 1 && last.y + last.height <= grid.y + grid.height + 1,
  );
  await isSmall();
  await page.getByRole("grid").evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
  await page.getByRole("rowheader", { name: "lababar" }).waitFor();
  // Rows above and below the visible ones follow, so that the next small scroll shows no gap.
  await page.waitForFunction(() => {
    const top = (selector) => document.querySelector(selector).getBoundingClientRect().top;
    return top(".line") < top("#grid") - 60;
  });
  await (await cellWith(page, "gokuladegoku")).waitFor();
  await see(page, "1 of 1,000 lemmas");
});

test("found, generated, confirmed and doubtful forms differ without colour", async (t) => {
  const { page } = await workbench(t, [], { forcedColors: "active" });
  const patch = largePatch(2);
  patch.rows[0].cells[1][2] = "confirmed";
  await (
    await takeOverEvents(page)
  )("snapshot", patch);
  const kinds = [".found:not(.doubtful)", ".generated:not(.doubtful)", ".confirmed", ".generated.doubtful"];
  const signsOf = (form) =>
    ["::before", "::after"].map((part) => getComputedStyle(form, part).content).join();
  const signs = await Promise.all(
    kinds.map((kind) => page.locator(`#grid ${kind}`).first().evaluate(signsOf)),
  );
  assert.equal(new Set(signs).size, kinds.length);
  await page.getByRole("gridcell", { name: "doubtful, 20% sure" }).first().waitFor();
});

test("a right-to-left table and its rules read from the right", async (t) => {
  const { page, server } = await workbench(t, ["--method", "pcs-i"]);
  const stems = ["خرید", "دوید", "رسید", "پرسید", "خندید", "ترسید"];
  await server.api("verses", { verses: stems.map((stem) => ({ text: `ما ${stem}یم و من ${stem}م` })) });
  await server.api("lemmas", { lemmas: stems.map((stem) => `${stem}ن`) });
  const heading = page.getByRole("columnheader", { name: "-ن ← -یم" });
  const x = async (part) => (await part.boundingBox()).x;
  assert.ok((await x(heading.getByText("-ن"))) > (await x(heading.getByText("-یم"))));
  assert.ok((await x(page.getByRole("columnheader", { name: "Lemma" }))) > (await x(heading)));

  await page.getByRole("gridcell").first().click();
  await page.keyboard.press("ArrowLeft");
  await page.locator('[aria-selected][aria-colindex="3"]').waitFor();
  assert.equal(
    await page.locator("blockquote p").evaluate((verse) => getComputedStyle(verse).direction),
    "rtl",
  );
});
