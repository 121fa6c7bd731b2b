// How a form shows where it comes from and how sure it is: by a sign and by type, not just by colour.

/** @import { LiveCell } from "../core/project.js" */
/** @import { Cell, Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { GLOW } from "../core/project.js";
import { isSuffixing } from "./slots.js";
import { segments } from "./stems.js";
import { counted, directionOf, percent, word } from "./text.js";

/** A form with less confidence than this is marked as doubtful. */
const DOUBT = 0.5;

/** @param {Cell} cell */
export function isDoubtful(cell) {
  return cell.confidence !== null && cell.confidence < DOUBT;
}

/**
 * The classes of what a form stands on.
 * @param {LiveCell | undefined} cell
 */
export function groundOf(cell) {
  if (!cell) return "";
  return `under-${cell.source}${performance.now() - cell.changedAt < GLOW ? " lit" : ""}`;
}

/**
 * @param {Cell | undefined} cell
 * @param {string} [lemma] With its slot, to tell the stem from the affixes.
 * @param {Slot} [slot]
 */
export function markedForm(cell, lemma, slot) {
  if (!cell) return el("span.form.empty", {}, "–");
  const classes = `span.form.${cell.source}${isDoubtful(cell) ? ".doubtful" : ""}`;
  const [prefix, stem, suffix] =
    lemma && slot ? segments(lemma, cell.form, slot.rules, isSuffixing(slot)) : ["", cell.form, ""];
  const affix = (/** @type {string} */ text) => text && el("b.affixed", {}, text);
  return el(classes, { dir: directionOf(cell.form) }, word([affix(prefix), stem, affix(suffix)]));
}

/** @param {Cell | undefined} cell */
export function standing(cell) {
  if (!cell) return "No form";
  const found = `${cell.count === 1 ? "once" : counted(cell.count, "time")} in the texts`;
  if (cell.source === "confirmed") return cell.count > 0 ? `Confirmed, and found ${found}` : "Confirmed";
  const source = cell.source === "found" ? `Found ${found}` : "Generated: not in the texts";
  if (cell.confidence === null) return source;
  return `${source} · ${isDoubtful(cell) ? "doubtful, " : ""}${percent(cell.confidence)} sure`;
}

export function legend() {
  const kinds = [
    ["found", "found", "It occurs in the texts"],
    ["generated", "generated", "It is made by analogy with other lemmas"],
    ["confirmed", "confirmed", "A person vouches for it"],
    ["generated.doubtful", "doubtful", `Less than ${percent(DOUBT)} sure`],
  ];
  const items = kinds.map(([classes, name, title]) =>
    el(`span.form.${classes}`, { title }, el("span", {}, name)),
  );
  return el(
    "div.legend",
    { role: "group", "aria-label": "Key" },
    items,
    el("span", {}, "stem-", el("b.affixed", {}, "affix")),
  );
}
