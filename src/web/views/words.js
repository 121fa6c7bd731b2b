// Every word of the texts with its analysis, the unexplained ones first.

/** @import { WordType } from "../core/types.js" */
import { el } from "../core/dom.js";
import { correct } from "../core/edits.js";
import { complain } from "../core/notices.js";
import { select } from "../core/place.js";
import { project, slotNow } from "../core/project.js";
import { query } from "../core/query.js";
import { redraw } from "../core/screen.js";
import { orderedColumns, sortedLemmas } from "../grid/layout.js";
import { button, hint, searchField, VERBATIM } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { gloss } from "../parts/lemmas.js";
import { ruleText, slotChip } from "../parts/slots.js";
import { counted, number, word } from "../parts/text.js";
import { findVerses } from "./texts.js";

const PAGE = 100;
const words = query("words", { keepsLast: true });
let [search, offset] = ["", 0];

export function wordsView() {
  const answer = words({ q: search.trim(), offset: `${offset}`, limit: `${PAGE}` });
  const turn = (/** @type {number} */ pages) => {
    offset = Math.max(0, offset + pages * PAGE);
    redraw();
  };
  return el(
    "section.page",
    { "data-role": "words" },
    el("h2", {}, "Words"),
    answer && hint(`${counted(answer.total, "word")}, of which ${number(answer.unknown)} are in no table.`),
    el(
      "div.toolbar",
      {},
      searchField("Find a word", search, (text) => ([search, offset] = [text, 0])),
      button("Previous", () => turn(-1), { disabled: offset === 0 }),
      button("Next", () => turn(1), { disabled: offset + PAGE >= (answer?.total ?? 0) }),
    ),
    el("ul.rows", { id: "words" }, answer?.words.map(row)),
  );
}

/** @param {WordType} type */
function row(type) {
  const analyses = type.analyses.map(({ lemma, slot, source }) => [
    button(
      [word(lemma), " ", gloss(lemma), " ", slotChip(slot)],
      () => select({ lemma, slot: slotNow(slot)?.id }),
      {
        class: "link",
      },
    ),
    source === "confirmed" ? " ✓ " : " ",
  ]);
  return el(
    "li",
    { "data-key": type.word },
    el(
      "a",
      { href: "#texts", title: "Show its verses", onclick: () => findVerses(type.word) },
      word(type.word),
    ),
    el("span.hint", {}, `${number(type.count)}×`),
    el("span.grow", {}, analyses.length > 0 ? analyses.flat() : el("span.hint", {}, "unknown")),
    button("Give to a lemma…", () => give(type), {
      class: "quiet",
      disabled: !project.figures?.slots,
      "aria-label": `Give to a lemma: ${type.word}`,
    }),
  );
}

/** @param {WordType} type */
async function give({ word: form, analyses: [present] }) {
  const lemmas = sortedLemmas();
  const lemma = el("input", {
    name: "lemma",
    list: "known-lemmas",
    required: true,
    value: present?.lemma ?? likeliest(form, lemmas),
    ...VERBATIM,
  });
  const slots = orderedColumns().map(({ slot }) =>
    el("option", { value: slot.id, selected: slot.id === present?.slot }, slot.name ?? ruleText(slot.id)),
  );
  const fields = [
    el("label.field", {}, el("span.grow", {}, "Lemma"), lemma),
    el(
      "datalist",
      { id: "known-lemmas" },
      lemmas.map((value) => el("option", { value })),
    ),
    el("label.field", {}, el("span.grow", {}, "Slot"), el("select", { name: "slot" }, slots)),
    hint("The word takes the place of the form that the cell has now."),
  ];
  const answer = await ask(`Which form is “${form}”?`, fields, "Save");
  if (!answer) return;
  const chosen = `${answer.get("lemma")}`.trim();
  if (project.rows.has(chosen))
    await correct({ kind: "form", lemma: chosen, slot: `${answer.get("slot")}`, form });
  else complain(new Error(`There is no lemma “${chosen}”. Add it under Lemmas first.`));
}

/**
 * The lemma that starts most like the word, if any shares three letters with it.
 * @param {string} form
 * @param {string[]} lemmas
 */
function likeliest(form, lemmas) {
  for (let length = form.length; length >= 3; length--) {
    const lemma = lemmas.find((lemma) => lemma.toLowerCase().startsWith(form.slice(0, length)));
    if (lemma) return lemma;
  }
  return "";
}
