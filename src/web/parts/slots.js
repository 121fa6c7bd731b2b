// What slots and their rules are called on the page.

/** @import { Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { project, slotNow } from "../core/project.js";
import { outputOf, sidesOf } from "./notation.js";
import { becomes, word } from "./text.js";

const UNCHANGED = "same as lemma";

/** @param {string} label */
export function rule(label) {
  const sides = sidesOf(label);
  if (!sides) return word(label);
  return label === "*>*" ? el("span", {}, UNCHANGED) : becomes(...sides);
}

/** @param {string} label */
export function ruleText(label) {
  return label === "*>*" ? UNCHANGED : (sidesOf(label)?.join(" → ") ?? label);
}

/** @param {Slot} slot */
export function slotTitle(slot) {
  return slot.name === null ? rule(slot.id) : el("bdi", {}, slot.name);
}

/**
 * A slot's title within a sentence.
 * @param {string} id
 */
export function slotChip(id) {
  const slot = slotNow(id);
  return el("span.slot", {}, slot ? slotTitle(slot) : rule(id));
}

/**
 * A lemma whose form in the slot is known, to show a speaker which form is meant: a confirmed one, or else
 * a frequent one with the slot's own affix.
 * @param {string} slot
 */
export function bestExample(slot) {
  const typical = outputOf(slot);
  /** @type {{ lemma: string, form: string, weight: number } | undefined} */
  let best;
  for (const [lemma, row] of project.rows) {
    const cell = row.get(slot);
    if (!cell || cell.source === "generated") continue;
    const frequency = Math.log1p(cell.count) * (cell.confidence ?? 1);
    const weight = (cell.source === "confirmed" ? 200 : 0) + (typical.test(cell.form) ? 100 : 0) + frequency;
    if (!best || weight > best.weight) best = { lemma, form: cell.form, weight };
  }
  return best;
}
