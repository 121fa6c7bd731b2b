// Every correction, each of which can be undone.

/** @import { Correction } from "../core/types.js" */
import { el } from "../core/dom.js";
import { withdraw } from "../core/edits.js";
import { project, slotNow } from "../core/project.js";
import { query } from "../core/query.js";
import { button, growingList, hint } from "../parts/controls.js";
import { describe } from "../parts/corrections.js";
import { number } from "../parts/text.js";

const KINDS = [
  ["form", "Confirmed and corrected forms"],
  ["not_form", "Rejected forms"],
  ["move", "Moved forms"],
  ["merge", "Merged slots"],
  ["split", "Split slots"],
  ["order", "The order of the columns"],
  ["name", "Named slots"],
  ["hide", "Hidden slots"],
  ["not_lemma", "Rejected lemmas"],
].map(([kind, title]) => ({ kind, title, list: growingList(100) }));

export const corrections = query("corrections");

export function correctionsView() {
  const all = corrections()?.corrections;
  const groups = KINDS.map(({ kind, title, list }) => {
    const group = all?.filter((correction) => correction.kind === kind) ?? [];
    const heading = el("h3", {}, `${title} (${number(group.length)})`);
    return group.length > 0 && el("section", { "data-key": kind }, heading, list(group, correctionRow));
  });
  return el(
    "section.page",
    {},
    el("h2", {}, "Corrections"),
    hint("These stay in force as the texts grow. Undo one, and the tables are as if it had never been made."),
    groups,
    all?.length === 0 &&
      el("p", {}, "There are none yet. Click a form in the tables to confirm, correct or reject it."),
  );
}

/** @param {Correction} correction */
export function correctionRow(correction) {
  const { lemma, slot } = correction;
  const isWaiting =
    slot !== undefined && (!slotNow(slot) || (lemma !== undefined && !project.rows.has(lemma)));
  return el(
    "li",
    { "data-key": JSON.stringify(correction) },
    el("span.grow.correction", {}, describe(correction)),
    isWaiting && el("span.hint", {}, "waits for its slot or lemma to return"),
    button("Undo", () => withdraw(correction), { class: "quiet" }),
  );
}
