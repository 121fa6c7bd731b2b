// Times a search, a scroll and a correction with a whole Bible loaded, from each action to the frame that shows its
// outcome. Arguments go to `morphflow serve`. MORPHFLOW names the program, which should be an optimised build.

import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { launch, open, serve } from "./harness.js";

const ROUNDS = Number(process.env.ROUNDS ?? 21);

/**
 * Runs in the page, and gives the milliseconds.
 * @param {{ action: string, word: string, round: number }} step
 */
async function perform({ action, word, round }) {
  const find = (/** @type {string} */ selector) =>
    /** @type {HTMLInputElement} */ (document.querySelector(selector));
  const frame = () => new Promise(requestAnimationFrame);
  const has = (/** @type {string} */ selector) =>
    [...document.querySelectorAll(selector)].some((element) => element.textContent === word);
  const start = performance.now();
  let isShown = () => true;
  if (action === "scroll") {
    const grid = find("#grid");
    grid.scrollTo((round * 900) % (grid.scrollWidth - 900), ((round + 1) * 700) % (grid.scrollHeight - 700));
    const { left, top, width, height } = grid.getBoundingClientRect();
    isShown = () =>
      Boolean(document.elementFromPoint(left + width / 2, top + height / 2)?.closest("[role=gridcell]"));
  } else {
    const field = find(action === "correct" ? "#panel input" : "input[type=search]");
    field.value = word;
    field.dispatchEvent(new InputEvent("input"));
    if (action === "correct") field.form?.requestSubmit();
    const outcome = { correct: "#grid .confirmed", tables: "#grid .match", texts: ".verses mark" }[action];
    isShown = () => has(`${outcome}`);
  }
  do await frame();
  while (!isShown() && performance.now() - start < 10_000);
  await new Promise((resolve) => setTimeout(resolve));
  if (!isShown()) throw new Error(`${action} never showed ${word}`);
  return performance.now() - start;
}

const folder = await mkdtemp(path.join(tmpdir(), "morphflow-"));
const server = await serve(["--store", path.join(folder, "bible.db"), ...process.argv.slice(2)]);
const browser = await launch();
try {
  /** @type {import("../../src/web/core/types.js").Patch} */
  const { rows, figures } = await server.api("tables");
  console.log(
    `${figures.verses} verses, ${figures.lemmas} lemmas, ${figures.slots} slots; ${cpus().length} × ${cpus()[0].model}`,
  );
  const words = rows.flatMap(({ lemma, cells }) => {
    const fitting = cells.filter(
      ([, form, , count]) => count > 5 && !lemma.includes(form) && !form.includes(" "),
    );
    return fitting
      .sort((a, b) => b[3] - a[3])
      .slice(0, 1)
      .map(([, form]) => form);
  });
  const { page } = await open(browser, server.url);
  await page.getByRole("gridcell").first().waitFor();

  /**
   * @param {string} name
   * @param {string} action
   * @param {(round: number) => Promise<string>} prepare Gives the word to type.
   */
  const measure = async (name, action, prepare) => {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const word = await prepare(round);
      await page.waitForTimeout(250);
      times.push(Math.round(await page.evaluate(perform, { action, word, round })));
    }
    times.sort((a, b) => a - b);
    console.log(`${name}: median ${times[ROUNDS >> 1]} ms, slowest ${times.at(-1)} ms`);
  };
  const anyWord = async (/** @type {number} */ round) => words[round % words.length];
  await measure("scroll to a new screenful", "scroll", anyWord);
  await measure("search the tables", "tables", anyWord);
  await measure("correct a form, and save it", "correct", async (round) => {
    await page.getByRole("searchbox").fill(rows[round % rows.length].lemma);
    await page.waitForTimeout(100);
    await page.getByRole("gridcell").first().click();
    return `${await anyWord(round)}x`;
  });
  await page.getByRole("link", { name: "Texts", exact: true }).click();
  await measure("search the texts", "texts", anyWord);
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true });
}
