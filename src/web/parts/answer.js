// The field in which a form is confirmed, corrected or rejected.

/** @import { Cell } from "../core/types.js" */
import { el } from "../core/dom.js";
import { correct } from "../core/edits.js";
import { button, entryForm, VERBATIM } from "./controls.js";

/**
 * @param {string} lemma
 * @param {string} slot
 * @param {Cell | undefined} cell
 * @param {() => void} afterwards
 */
export function answerForm(lemma, slot, cell, afterwards) {
  /**
   * @param {"form" | "not_form"} kind
   * @param {string} form
   */
  async function judge(kind, form) {
    const isDone = await correct({ kind, lemma, slot, form });
    if (isDone) afterwards();
    return isDone;
  }
  const field = {
    name: "text",
    value: cell?.form ?? "",
    required: true,
    "aria-label": `The right form of ${lemma}`,
  };
  return entryForm(
    `${lemma}\t${slot}`,
    (form) => judge("form", form),
    el("input.word", { ...field, ...VERBATIM }),
    el("button.primary", { title: "The form in the field is right" }, "Confirm"),
    cell && button("Reject", () => judge("not_form", cell.form), { title: `${cell.form} is wrong` }),
  );
}
