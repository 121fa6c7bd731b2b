// What stands in one place of the grid: a heading, a lemma or a form.

/** @import { Attributes, Content } from "../core/dom.js" */
/** @import { LiveCell } from "../core/project.js" */
/** @import { Position } from "./grid.js" */
/** @import { Column, Layout } from "./layout.js" */
import { el } from "../core/dom.js";
import { address, select } from "../core/place.js";
import { project } from "../core/project.js";
import { groundOf, markedForm, standing } from "../parts/forms.js";
import { gloss } from "../parts/lemmas.js";
import { rule, ruleText, slotTitle, typicalRule } from "../parts/slots.js";
import { number, searchable, word } from "../parts/text.js";

/** @param {Position} position */
export function idAt({ row, column }) {
  return `cell-${row}-${column}`;
}

/**
 * The element that is already in this place if it is still right, as most are, or else a new one.
 * @param {Layout} layout
 * @param {Position} position
 * @param {boolean} isCursor
 */
export function box({ lemmas, lemmaWidth, columns, starts, needle, showsChanges }, position, isCursor) {
  const lemma = position.row < 0 ? undefined : lemmas[position.row];
  const column = position.column < 0 ? undefined : columns[position.column];
  const slot = column?.slot.id;
  const cell = lemma && slot ? project.rows.get(lemma)?.get(slot) : undefined;
  const isMatch = Boolean(
    needle && lemma && cell && searchable(cell.form).includes(needle) && !searchable(lemma).includes(needle),
  );
  const oldForm = showsChanges && lemma && slot ? project.lastChanged.get(lemma)?.get(slot) : undefined;
  const classes = `${groundOf(cell)}${isMatch ? " match" : ""}${oldForm === undefined ? "" : " changed"}`;
  const style = column
    ? `inset-inline-start: ${starts[position.column]}px; width: ${column.width}px;`
    : `width: ${lemmaWidth}px;`;
  const shows = lemma
    ? [cell?.form, cell?.count, cell?.confidence, oldForm, project.glosses.get(lemma)]
    : [project.version];
  const state = [lemma, slot, classes, style, isCursor, ...shows].join("\t");
  const id = idAt(position);
  const old = document.getElementById(id);
  if (old?.dataset.state === state) return old;

  const [own, content] =
    lemma === undefined ? heading(column) : column ? entry(lemma, column, cell, oldForm) : rowHeading(lemma);
  const place = { id, style, "aria-colindex": position.column + 2, "data-key": position.column };
  const looks = { class: classes, "aria-selected": isCursor && "true", "data-state": state };
  return el("div", { ...place, ...looks, ...own, onclick: () => select({ lemma, slot }) }, content);
}

/**
 * @param {Column | undefined} column
 * @returns {[Attributes, Content]}
 */
function heading(column) {
  if (!column) return [{ role: "columnheader" }, "Lemma"];
  const { slot, known } = column;
  const isRuleShown = slot.name !== null && slot.rules.length > 0;
  const below = isRuleShown ? rule(typicalRule(slot.id)) : el("bdi", {}, `${number(known)} attested`);
  const title = `${slot.name ?? ruleText(slot.id)}: click for its affixes, or to name it`;
  return [
    { role: "columnheader", title, draggable: "true", "data-slot": slot.id },
    [el("b", {}, slotTitle(slot)), el("small", {}, below)],
  ];
}

/**
 * @param {string} lemma
 * @returns {[Attributes, Content]}
 */
function rowHeading(lemma) {
  const link = { href: address("paradigm", lemma), tabindex: -1 };
  const title = [lemma, project.glosses.get(lemma), "Click for its paradigm alone"]
    .filter(Boolean)
    .join("\n");
  return [{ role: "rowheader", title }, [el("a", link, word(lemma)), gloss(lemma)]];
}

/**
 * @param {string} lemma
 * @param {Column} column
 * @param {LiveCell | undefined} cell
 * @param {string | undefined} oldForm If the cell is to be marked as changed.
 * @returns {[Attributes, Content]}
 */
function entry(lemma, { slot }, cell, oldForm) {
  const isOther = Boolean(oldForm) && oldForm !== cell?.form;
  const change =
    oldForm !== undefined &&
    (isOther ? `${oldForm} was the form before` : oldForm ? "Same form as before" : "New");
  const title = [cell?.form, change, standing(cell)].filter(Boolean).join("\n");
  const content = [markedForm(cell, lemma, slot), isOther && [" ", el("del", {}, word(oldForm))]];
  return [{ role: "gridcell", title, "aria-label": title }, content];
}
