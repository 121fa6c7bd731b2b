// What slots and their rules are called on the page.

/** @import { Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { project } from "../core/project.js";
import { sidesOf } from "./notation.js";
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
 * A lemma whose form in the slot is known, to show a speaker which form is meant.
 * @param {string} slot
 */
export function bestExample(slot) {
  /** @type {{ lemma: string, form: string, weight: number } | undefined} */
  let best;
  for (const [lemma, row] of project.rows) {
    const cell = row.get(slot);
    const weight =
      cell?.source === "confirmed" ? Infinity : Math.log1p(cell?.count ?? 0) * (cell?.confidence ?? 1);
    if (cell && weight > (best?.weight ?? 0)) best = { lemma, form: cell.form, weight };
  }
  return best;
}
