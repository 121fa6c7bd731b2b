// What slots and their rules are called on the page.

/** @import { Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { perVersion, project, slotNow } from "../core/project.js";
import { filledIn, keepsStart, matcher, sidesOf } from "./notation.js";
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
/** @type {() => Map<string, boolean>} */
const suffixing = perVersion(() => new Map());
/** Enough forms to tell a slot of prefixes from one of suffixes. */
const VOTERS = 50;

/**
 * Whether the slot leaves the start of most lemmas as it is. One from an example table has no rule to say so.
 * @param {Slot} slot
 */
export function isSuffixing({ id, rules }) {
  let answer = suffixing().get(id);
  if (answer === undefined) {
    const rows = rules.length > 0 ? [] : [...project.rows].slice(0, VOTERS).filter(([, row]) => row.has(id));
    const alike = rows.filter(([lemma, row]) => row.get(id)?.form.startsWith(lemma.slice(0, 2)));
    answer = rules.length > 0 ? keepsStart(rules[0]) : alike.length * 2 > rows.length;
    suffixing().set(id, answer);
  }
  return answer;
}

/**
 * A slot's id with the letters that it most often copies spelled out: "-ar → -ábamos" for "-_r → -áb_mos".
 * @param {string} id
 */
export function typicalRule(id) {
  const label = id.replace(/ \(split( \d+)?\)$/, "");
  const known = label.includes("?") ? typicalRules().get(id) : label;
  if (known !== undefined) return known;
  const [takes, makes] = [matcher(label, 0), matcher(label, 1)];
  /** @type {Map<string, number>} */
  const votes = new Map();
  for (const [lemma, row] of project.rows) {
    const cell = row.get(id);
    const copied = cell?.count && makes.test(cell.form) && takes.exec(lemma)?.slice(1).join("");
    if (copied) votes.set(copied, (votes.get(copied) ?? 0) + 1);
  }
  const [commonest = ""] = [...votes].sort((a, b) => b[1] - a[1]).at(0) ?? [];
  const typical = filledIn(label, [...commonest]);
  typicalRules().set(id, typical);
  return typical;
}

/**
 * A slot's typical rule as plain text.
 * @param {string} id
 */
export function ruleText(id) {
  return typicalRule(id) === "*>*" ? UNCHANGED : (sidesOf(typicalRule(id))?.join(" → ") ?? id);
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
  return el("span.slot", {}, slot ? slotTitle(slot) : rule(typicalRule(id)));
}

/**
 * A lemma whose form in the slot is known, to show a speaker which form is meant.
 *
 * The slot's lesser rules may stand for another inflection, and a form that also fills another slot may be
 * taken for that one. So the example is confirmed or has the leading rule, and if possible is in no other slot.
 * @param {Slot} slot
 */
export function bestExample({ id, rules: [leading = id] }) {
  const [takes, makes] = [matcher(leading, 0), matcher(leading, 1)];
  /** @type {{ lemma: string, form: string, weight: number } | undefined} */
  let best;
  for (const [lemma, row] of project.rows) {
    const cell = row.get(id);
    if (!cell || cell.source === "generated") continue;
    const { form, source, count, confidence } = cell;
    if (source === "found" && !(takes.test(lemma.toLowerCase()) && makes.test(form.toLowerCase()))) continue;
    const isUnique = [...row.values()].every((other) => other === cell || other.form !== form);
    const frequency = Math.log1p(count) * (confidence ?? 1);
    const weight = (isUnique ? 200 : 0) + (source === "confirmed" ? 100 : 0) + frequency;
    if (!best || weight > best.weight) best = { lemma, form, weight };
  }
  return best;
}
