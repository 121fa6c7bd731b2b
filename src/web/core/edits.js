// Everything that changes the project. Each change says what it did, and can be taken back.

/** @import { Content } from "./dom.js" */
/** @import { Correction, Edit, Receipt, Verse } from "./types.js" */
import { describe } from "../parts/corrections.js";
import { counted, word } from "../parts/text.js";
import { get, post } from "./api.js";
import { complain, during, tell, warn } from "./notices.js";
import { project } from "./project.js";

/** @type {Edit[][]} For each change made on this page, the edits that reverse it. */
const reversals = [];

/**
 * Makes one revision, and gives nothing if that fails.
 * @param {Edit[]} edits
 */
async function commit(edits) {
  const receipt = await during("Working…", post("edits", {}, JSON.stringify({ edits }))).catch(complain);
  if (receipt) warn("Please check", receipt.warnings);
  return receipt || undefined;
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
export async function correct(correction) {
  const before = await get("corrections").catch(complain);
  if (!before) return false;
  // It may take the place of others on the same subject, which undoing it must bring back.
  const earlier = before.corrections.filter(
    (old) => old.slot === correction.slot && old.lemma === correction.lemma,
  );
  /** @type {Edit[]} */
  const restored = earlier.map((old) => ({ op: "correct", correction: old }));
  return change([{ op: "correct", correction }], (receipt) => ({
    said: [describe(correction), ".", effect(receipt)].flat(),
    reversal: [{ op: "undo", correction }, ...restored],
  }));
}

/** @param {Correction} correction */
export function withdraw(correction) {
  return change([{ op: "undo", correction }], (receipt) => ({
    said: ["Withdrawn: ", describe(correction), ".", effect(receipt)].flat(),
    reversal: [{ op: "correct", correction }],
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
    reversal: [{ op: "put", ...verse }],
  }));
}

/** @param {Verse[]} verses */
export function deleteVerses(verses) {
  return change(
    verses.map(({ id }) => ({ op: "delete", id })),
    (receipt) => ({
      said: `Deleted ${counted(verses.length, "verse")}.${effect(receipt)}`,
      reversal: verses.map((verse) => ({ op: "put", ...verse })),
    }),
  );
}

export function refit() {
  return change([{ op: "refit" }], (receipt) => ({ said: `Refitted.${effect(receipt)}`, reversal: [] }));
}

/** @param {boolean} more Whether to add the sample's later verses too. */
export async function loadSample(more) {
  const receipt = await during("Loading the sample…", post("sample", { more: `${more}` })).catch(complain);
  if (!receipt) return;
  if (more) tell(`Added the sample's later verses.${effect(receipt)}`);
  else
    tell("This is model-written Spanish, with no future tense yet.", {
      label: "Add verses that have it",
      run: () => loadSample(true),
      stays: true,
    });
}
