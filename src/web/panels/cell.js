// A cell: its form, what stands behind it, and the means to correct it.

/** @import { Evidence, Occurrence, Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { address, select } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { answerForm } from "../parts/answer.js";
import { button, hint } from "../parts/controls.js";
import { markedForm, standing } from "../parts/forms.js";
import { rule, slotChip } from "../parts/slots.js";
import { becomes, directionOf, word } from "../parts/text.js";
import { correctionRow, corrections } from "../views/corrections.js";
import { findVerses } from "../views/texts.js";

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
    corrections()?.corrections.filter((made) => made.lemma === lemma && made.slot === slot.id) ?? [];
  const slotLink = button(slotChip(slot.id), () => select({ slot: slot.id }), {
    class: "link",
    title: "Show the slot",
  });
  return [
    el("p.kicker", {}, el("a", { href: address("paradigm", lemma) }, word(lemma)), " ", slotLink),
    el("h2.headword", {}, markedForm(cell)),
    el("p.standing", {}, standing(cell)),
    answerForm(lemma, slot.id, "#panel"),
    hint(
      cell ? "If it is wrong, type the right form: similar lemmas follow." : "If you know the form, type it.",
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

/** @param {Occurrence} verse */
function quotation({ id, text, ranges }) {
  let done = 0;
  const parts = ranges.map(([start, end]) => {
    // Occurrences of a form of several words may overlap.
    const part = [text.slice(done, start), el("mark", {}, text.slice(Math.max(start, done), end))];
    done = end;
    return part;
  });
  return el(
    "blockquote",
    { dir: directionOf(text) },
    el("p.word", { dir: "auto", lang: "" }, parts, text.slice(done)),
    el("bdi.reference", {}, id),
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
    model && el("p", {}, "Modelled on ", becomes(model.lemma, model.word)),
    others.length > 0 && hint("The texts show it in:"),
    el(
      "ul.pairs",
      {},
      others.map((pair) => el("li", {}, becomes(pair.lemma, pair.word))),
    ),
    !model && others.length === 0 && hint("No other lemma shows exactly this change in the texts."),
  );
}
