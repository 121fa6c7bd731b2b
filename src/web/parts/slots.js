// What slots and their rules are called on the page.

/** @import { Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { perVersion, project, slotNow } from "../core/project.js";
import { filledIn, matcher, sidesOf } from "./notation.js";
import { becomes, word } from "./text.js";

const UNCHANGED = "same as lemma";

/** @param {string} label */
export function rule(label) {
  const sides = sidesOf(label);
  if (!sides) return word(label);
  return label === "*>*" ? el("span", {}, UNCHANGED) : becomes(...sides);
}

/** @type {() => Map<string, string>} */
const typicalRules = perVersion(() => new Map());

/**
 * A slot's id with the letters that it most often copies spelled out: "-ar → -ábamos" for "-_r → -áb_mos".
 * @param {string} id
 */
export function typicalRule(id) {
  const known = id.includes("?") ? typicalRules().get(id) : id;
  if (known !== undefined) return known;
  const [takes, makes] = [matcher(id, 0), matcher(id, 1)];
  /** @type {Map<string, number>} */
  const votes = new Map();
  for (const [lemma, row] of project.rows) {
    const cell = row.get(id);
    const copied = cell?.count && makes.test(cell.form) && takes.exec(lemma)?.slice(1).join("");
    if (copied) votes.set(copied, (votes.get(copied) ?? 0) + 1);
  }
  const [commonest = ""] = [...votes].sort((a, b) => b[1] - a[1]).at(0) ?? [];
  const typical = filledIn(id, [...commonest]);
  typicalRules().set(id, typical);
  return typical;
}

/**
 * A slot's typical rule as plain text.
 * @param {string} id
 */
export function ruleText(id) {
  return id === "*>*" ? UNCHANGED : (sidesOf(typicalRule(id))?.join(" → ") ?? id);
}

/** @param {Slot} slot */
export function slotTitle(slot) {
  return slot.name === null ? rule(typicalRule(slot.id)) : el("bdi", {}, slot.name);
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
  const typical = matcher(slot, 1);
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
