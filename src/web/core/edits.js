// Everything that changes the project. Each change says what it did, and can be taken back.

/** @import { Content } from "./dom.js" */
/** @import { Correction, Document, Edit, Example, Receipt, Verse } from "./types.js" */
import { describe } from "../parts/corrections.js";
import { counted, word } from "../parts/text.js";
import { get } from "./api.js";
import { complain, during, tell, warn } from "./notices.js";
import { project, slotNow } from "./project.js";
import { save } from "./saving.js";

/** @type {Edit[][]} For each change made on this page, the edits that reverse it. */
const reversals = [];

/**
 * Makes one revision, and gives nothing if that fails.
 * @param {Edit[]} edits
 */
async function commit(edits) {
  const receipt = await during("Working…", save("edits", {}, JSON.stringify({ edits }))).catch(complain);
  if (!receipt) return undefined;
  warn("", "Please check", receipt.warnings);
  await arrival(receipt.figures.revision);
  return receipt;
}

/**
 * Waits a little for a revision's event, so that the next change starts from its tables.
 * @param {number} revision
 */
async function arrival(revision) {
  for (let tries = 0; tries < 100 && (project.figures?.revision ?? 0) < revision; tries++)
    await new Promise((resolve) => setTimeout(resolve, 10));
}

/**
 * @param {Edit[]} edits
 * @param {(receipt: Receipt) => { said: Content, reversal: Edit[] }} outcome
 * @returns {Promise<boolean>} Whether it was done.
 */
async function change(edits, outcome) {
  const receipt = await commit(edits);
  if (!receipt) return false;
  const { said, reversal } = outcome(receipt);
  if (reversal.length > 0) reversals.push(reversal);
  tell(said, reversal.length > 0 ? { label: "Undo", run: undoLast } : undefined);
  return true;
}

export async function undoLast() {
  const reversal = reversals.pop();
  if (!reversal) tell("There is nothing to undo here. Earlier corrections are listed under Corrections.");
  else if (await commit(reversal)) tell("Undone.");
  else if (!project.isConnected) reversals.push(reversal);
}

/** @param {Receipt} receipt */
function effect({ figures }) {
  return figures.changed > 0 ? ` ${counted(figures.changed, "cell")} changed.` : "";
}

/** @param {Correction} correction */
export function correct(correction) {
  // Before it is made, since a merged slot then has no title of its own.
  const description = describe(correction);
  return change([{ op: "correct", correction }], (receipt) => ({
    said: [description, ".", effect(receipt)].flat(),
    // It may take the place of others on the same subject, which undoing it must bring back.
    reversal: [{ op: "undo", correction }, ...(receipt.replaced ?? []).map(restoring)],
  }));
}

/**
 * @param {Correction} correction
 * @returns {Edit}
 */
function restoring(correction) {
  return {
    op: "correct",
    correction: { ...correction, slots: correction.slots?.filter((id) => slotNow(id)) },
  };
}

/** @param {Correction} correction */
export function withdraw(correction) {
  return change([{ op: "undo", correction }], (receipt) => ({
    said: ["Withdrawn: ", describe(correction), ".", effect(receipt)].flat(),
    reversal: [restoring(correction)],
  }));
}

/** @param {string[]} lemmas */
export function addLemmas(lemmas) {
  const fresh = [...new Set(lemmas)].filter((lemma) => !project.rows.has(lemma));
  const what = fresh.length === 1 ? word(fresh[0]) : counted(fresh.length, "new lemma");
  return change(
    fresh.map((lemma) => ({ op: "add_lemma", lemma })),
    () => ({ said: ["Added ", what, "."], reversal: fresh.map((lemma) => ({ op: "remove_lemma", lemma })) }),
  );
}

/** @param {string[]} lemmas */
export function removeLemmas(lemmas) {
  const what = lemmas.length === 1 ? word(lemmas[0]) : counted(lemmas.length, "lemma");
  return change(
    lemmas.map((lemma) => ({ op: "remove_lemma", lemma })),
    () => ({ said: ["Removed ", what, "."], reversal: lemmas.map((lemma) => ({ op: "add_lemma", lemma })) }),
  );
}

/**
 * @param {Example} cell
 * @returns {Edit}
 */
const setting = (cell) => ({ op: "set_example", ...cell });

/**
 * @param {Example} cell
 * @returns {Edit}
 */
const removing = ({ lemma, slot }) => ({ op: "remove_example", lemma, slot });

/**
 * @param {Example[]} cells
 * @param {Example[]} [gone] Cells to remove with the same change.
 */
export async function setExamples(cells, gone = []) {
  const earlier = await get("examples").catch(complain);
  if (!earlier) return false;
  const key = (/** @type {Example} */ { lemma, slot }) => `${lemma}\t${slot}`;
  const replaced = new Map(earlier.examples.map((cell) => [key(cell), setting(cell)]));
  return change([...cells.map(setting), ...gone.map(removing)], (receipt) => ({
    said: `Saved ${counted(cells.length, "example cell")}.${effect(receipt)}`,
    reversal: [...cells, ...gone].map((cell) => replaced.get(key(cell)) ?? removing(cell)),
  }));
}

/** @param {Example[]} cells */
export function removeExamples(cells) {
  return change(cells.map(removing), (receipt) => ({
    said: `Removed ${counted(cells.length, "example cell")}.${effect(receipt)}`,
    reversal: cells.map(setting),
  }));
}

/** @param {string[]} texts */
export function addVerses(texts) {
  return change(
    texts.map((text) => ({ op: "put", text })),
    (receipt) => ({
      said: `Added ${counted(texts.length, "verse")}.${effect(receipt)}`,
      reversal: receipt.added.map((id) => ({ op: "delete", id })),
    }),
  );
}

/**
 * @param {Verse} verse
 * @param {string} text
 */
export function rewriteVerse(verse, text) {
  return change([{ op: "put", id: verse.id, text }], (receipt) => ({
    said: `Saved the verse.${effect(receipt)}`,
    reversal: [{ op: "put", id: verse.id, text: verse.text }],
  }));
}

/** @param {Verse[]} verses */
export function deleteVerses(verses) {
  return change(
    verses.map(({ id }) => ({ op: "delete", id })),
    (receipt) => ({
      said: `Deleted ${counted(verses.length, "verse")}.${effect(receipt)}`,
      reversal: verses.map(({ id, text }) => ({ op: "put", id, text })),
    }),
  );
}

/** @param {Document} document */
export async function removeDocument({ kind, name }) {
  const receipt = await during("Removing…", save("documents", { kind, name }, undefined, "DELETE")).catch(
    complain,
  );
  if (!receipt) return;
  warn(name);
  tell(["Removed ", word(name || "the verses"), ".", effect(receipt)]);
}

export function refit() {
  return change([{ op: "refit" }], (receipt) => ({ said: `Refitted.${effect(receipt)}`, reversal: [] }));
}

/** @param {boolean} more Whether to add the sample's later verses too. */
export async function loadSample(more) {
  const receipt = await during("Loading the sample…", save("sample", { more: `${more}` })).catch(complain);
  if (!receipt) return;
  if (more) tell(`Added the sample's later verses.${effect(receipt)}`);
  else
    tell("This is model-written Spanish, with no future tense yet.", {
      label: "Add verses that have it",
      run: () => loadSample(true),
      stays: true,
    });
}
