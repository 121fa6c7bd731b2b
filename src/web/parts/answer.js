// The field in which a form is confirmed, corrected or rejected.

import { el } from "../core/dom.js";
import { correct } from "../core/edits.js";
import { focusViewFrom } from "../core/place.js";
import { project } from "../core/project.js";
import { redraw } from "../core/screen.js";
import { button, entryForm, VERBATIM } from "./controls.js";

/**
 * @param {string} lemma
 * @param {string} slot
 * @param {string} region A selector for where on the page it is.
 */
export function answerForm(lemma, slot, region) {
  const cell = project.rows.get(lemma)?.get(slot);
  const key = `${lemma}\t${slot}`;
  const onPage = () => document.querySelector(`${region} form[data-key="${CSS.escape(key)}"]`);
  /**
   * @param {"form" | "not_form"} kind
   * @param {string} form
   */
  async function judge(kind, form) {
    const isDone = await correct({ kind, lemma, slot, form });
    if (isDone) focusViewFrom(onPage());
    return isDone;
  }
  const field = onPage()?.querySelector("input");
  const verb = !cell ? "Save" : field && field.value !== field.defaultValue ? "Correct" : "Confirm";
  const label = `The right form of ${lemma}`;
  return entryForm(
    key,
    (form) => judge("form", form),
    el("input.word", {
      name: "text",
      value: cell?.form ?? "",
      required: true,
      "aria-label": label,
      oninput: () => redraw(),
      ...VERBATIM,
    }),
    el("button.primary", {}, verb),
    cell && button("Reject", () => judge("not_form", cell.form), { title: `${cell.form} is wrong` }),
  );
}
