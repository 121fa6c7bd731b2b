// Putting a wrong column right: merging, splitting and ordering slots, and moving a form to another.

/** @import { RuleUse, Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { correct } from "../core/edits.js";
import { select } from "../core/place.js";
import { project } from "../core/project.js";
import { orderedColumns } from "../grid/layout.js";
import { hint } from "../parts/controls.js";
import { ask, choiceList } from "../parts/dialog.js";
import { bestExample, rule, slotChip, slotTitle } from "../parts/slots.js";
import { becomes, counted, word } from "../parts/text.js";

/**
 * @param {Slot} slot
 * @param {(other: Slot) => HTMLElement | undefined} detail
 */
function otherSlots(slot, detail) {
  const others = orderedColumns().filter((column) => column.slot.id !== slot.id);
  const choices = others.map(({ slot }) => ({
    value: slot.id,
    label: slotTitle(slot),
    detail: detail(slot),
  }));
  return choiceList("radio", "slot", choices, { mustChoose: true });
}

/** @param {Slot} slot */
export async function askMerge(slot) {
  const about = hint(
    "Choose the slot that is the same inflection as ",
    slotChip(slot.id),
    ". Each lemma keeps the better of its two forms: one that you confirmed, else one from the texts, else the one that similar lemmas have.",
  );
  const list = otherSlots(slot, (other) => {
    const example = bestExample(other);
    return example && becomes(example.lemma, example.form);
  });
  const into = (await ask("Merge with which slot?", [about, list], "Merge"))?.get("slot")?.toString();
  if (into && (await correct({ kind: "merge", slot: slot.id, into }))) select({ slot: into });
}

/**
 * @param {Slot} slot
 * @param {RuleUse[]} uses
 */
export async function askSplit(slot, uses) {
  const about = hint("The affixes that you tick get a slot of their own. ", rule(uses[0].rule), " stays.");
  const choices = uses.slice(1).map(({ rule: value, cells, examples: [example] }) => ({
    value,
    label: rule(value),
    detail: [counted(cells, "form"), example && [", as in ", becomes(example.lemma, example.word)]].flat(),
  }));
  const answer = await ask(
    "Which affixes do not belong?",
    [about, choiceList("checkbox", "rule", choices)],
    "Split",
  );
  const rules = answer?.getAll("rule").map(String);
  if (rules?.length) await correct({ kind: "split", slot: slot.id, rules });
}

/**
 * @param {string} lemma
 * @param {Slot} slot
 * @param {string} form
 */
export async function askMove(lemma, slot, form) {
  const about = hint(
    word(form),
    " leaves ",
    slotChip(slot.id),
    ". In its new slot, similar lemmas follow it.",
  );
  const list = otherSlots(slot, (other) => {
    const present = project.rows.get(lemma)?.get(other.id);
    return present && el("span", {}, "in place of ", word(present.form));
  });
  const to = (await ask("Move it to which slot?", [about, list], "Move"))?.get("slot")?.toString();
  if (to && (await correct({ kind: "move", lemma, slot: slot.id, form, to }))) select({ lemma, slot: to });
}

/** @type {Promise<unknown>} Each move starts from the order that the one before it left. */
let lastMove = Promise.resolve();

/**
 * @param {string} id
 * @param {(place: number) => number} destination
 */
export function moveColumn(id, destination) {
  return (lastMove = lastMove.then(() => {
    const slots = orderedColumns().map((column) => column.slot.id);
    const from = slots.indexOf(id);
    const to = Math.min(Math.max(destination(from), 0), slots.length - 1);
    if (from < 0 || to === from) return false;
    slots.splice(to, 0, ...slots.splice(from, 1));
    return correct({ kind: "order", slots });
  }));
}
