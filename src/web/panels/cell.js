// A cell: its form, what stands behind it, and the means to correct it.

/** @import { Evidence, Slot, Verse } from "../core/types.js" */
import { el } from "../core/dom.js";
import { address, select } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { answerForm } from "../parts/answer.js";
import { button, hint } from "../parts/controls.js";
import { markedForm, standing } from "../parts/forms.js";
import { gloss, shownPair } from "../parts/lemmas.js";
import { rule, slotChip } from "../parts/slots.js";
import { directionOf, word } from "../parts/text.js";
import { citation, markedText, translations } from "../parts/verses.js";
import { correctionRow, corrections } from "../views/corrections.js";
import { findVerses } from "../views/texts.js";
import { askMove } from "./regrouping.js";

const SHOWN = 5;

const evidence = query("evidence");

/**
 * @param {string} lemma
 * @param {Slot} slot
 */
export function cellPanel(lemma, slot) {
  const cell = project.rows.get(lemma)?.get(slot.id);
  const answer = cell && evidence({ lemma, slot: slot.id, limit: SHOWN });
  const said =
    corrections()?.corrections.filter(
      (made) => made.lemma === lemma && [made.slot, made.to].includes(slot.id),
    ) ?? [];
  const slotLink = button(slotChip(slot.id), () => select({ slot: slot.id }), {
    class: "link",
    title: "Show the slot",
  });
  return [
    el(
      "p.kicker",
      {},
      el("a", { href: address("paradigm", lemma) }, word(lemma)),
      " ",
      gloss(lemma),
      " ",
      slotLink,
    ),
    el("h2.headword", {}, markedForm(cell, lemma, slot)),
    el("p.standing", {}, standing(cell)),
    answerForm(lemma, slot.id, "#panel"),
    hint(
      cell ? "If it is wrong, type the right form: similar lemmas follow." : "If you know the form, type it.",
    ),
    cell &&
      project.slots.size > 1 &&
      el(
        "p",
        {},
        button("Move to another slot…", () => askMove(lemma, slot, cell.form)),
      ),
    said.length > 0 && el("ul.rows", {}, said.map(correctionRow)),
    cell &&
      (answer?.cell?.form === cell.form
        ? [attestations(answer), analogy(answer)]
        : hint("Looking for evidence…")),
  ];
}

/** @param {Evidence} evidence */
function attestations({ cell, verses }) {
  if (!cell || verses.length === 0) return undefined;
  const more = el("a", { href: "#texts", onclick: () => findVerses(cell.form) }, "Find it in all the texts");
  return el(
    "section",
    { "data-key": "verses" },
    el("h3", {}, "In the texts"),
    verses.map(quotation),
    verses.length === SHOWN && more,
  );
}

/** @param {Verse} verse */
function quotation(verse) {
  const reference = el("bdi.reference", {}, citation(verse));
  return el(
    "blockquote",
    { dir: directionOf(verse.text) },
    markedText(verse),
    translations(verse),
    reference,
  );
}

/** @param {Evidence} evidence */
function analogy({ cell, model, examples }) {
  if (!cell) return undefined;
  const others = examples.filter((pair) => pair.lemma !== model?.lemma);
  return el(
    "section",
    { "data-key": "analogy" },
    el("h3", {}, "The pattern"),
    el("p", {}, rule(cell.rule)),
    model && el("p", {}, "Modelled on ", shownPair(model)),
    others.length > 0 && hint("The texts show it in:"),
    el(
      "ul.pairs",
      {},
      others.map((pair) => el("li", {}, shownPair(pair))),
    ),
    !model && others.length === 0 && hint("No other lemma shows exactly this change in the texts."),
  );
}
