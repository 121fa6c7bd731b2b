// What to ask a speaker next.

/** @import { Question } from "../core/types.js" */
import { el } from "../core/dom.js";
import { select } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { answerForm } from "../parts/answer.js";
import { button, hint } from "../parts/controls.js";
import { gloss, shownPair } from "../parts/lemmas.js";
import { bestExample, slotChip } from "../parts/slots.js";
import { counted, percent, word } from "../parts/text.js";

const questions = query("questions");

export function questionsView() {
  const asked = questions({ limit: 20 })?.questions;
  return el(
    "section.page",
    {},
    el("h2", {}, "What to ask a speaker next"),
    hint(
      "None of these forms is in the texts, and the first would settle the most doubt. Confirm the guess, or type the right form over it.",
    ),
    el("ol.rows.questions", {}, asked?.map(questionRow)),
    asked?.length === 0 && el("p", {}, "There is nothing to ask: the tables have no generated forms."),
  );
}

/** @param {Question} question */
function questionRow({ cell, settles }) {
  const { lemma } = cell;
  const slot = project.slots.get(cell.slot);
  const present = project.rows.get(lemma)?.get(cell.slot);
  // The list may be a revision behind the tables.
  if (!slot || present?.source !== "generated") return undefined;
  const example = bestExample(slot);
  const facts = [
    settles > 0 && `Settles ${counted(settles, "other cell")}`,
    cell.confidence !== null && `${percent(cell.confidence)} sure`,
  ];
  return el(
    "li",
    { "data-key": `${lemma}\t${slot.id}` },
    el(
      "div.grow",
      {},
      el("p", {}, el("b", {}, word(lemma)), " ", gloss(lemma), " ", slotChip(slot.id)),
      example && hint("as in ", shownPair({ lemma: example.lemma, word: example.form })),
    ),
    el("span.hint", {}, facts.filter(Boolean).join(" · ")),
    answerForm(lemma, slot.id, ".questions"),
    button("Why?", () => select({ lemma, slot: slot.id }), { class: "quiet" }),
  );
}
