// A given or discovered lemma: the words of the text that are taken for its forms.

import { el } from "../core/dom.js";
import { addLemmas, correct, removeLemmas } from "../core/edits.js";
import { address, select, selection } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { button, hint } from "../parts/controls.js";
import { gloss } from "../parts/lemmas.js";
import { rule } from "../parts/slots.js";
import { word } from "../parts/text.js";

const forms = query("forms");

/** @param {string} lemma */
export function lemmaPanel(lemma) {
  const isGiven = project.rows.has(lemma);
  const found = forms({ lemma })?.forms;
  const rows = found?.map((pair) =>
    el("li", {}, el("span.grow", {}, word(pair.word)), el("span.hint", {}, rule(pair.rule))),
  );
  const actions = isGiven
    ? [
        el("a", { href: address("paradigm", lemma) }, "Its paradigm"),
        button(
          "Remove",
          closing(lemma, () => removeLemmas([lemma])),
        ),
      ]
    : verdicts(lemma, "");
  return [
    el("p.kicker", {}, isGiven ? "Lemma" : "Lemma guessed from the texts"),
    el("h2.headword", {}, word(lemma)),
    el("p", {}, gloss(lemma)),
    el("div.actions", {}, actions),
    el("h3", {}, "Its forms in the texts"),
    el("ul.rows", {}, rows),
    found?.length === 0 && hint("None has been found."),
  ];
}

/**
 * The buttons that accept and reject a discovered lemma.
 * @param {string} lemma
 * @param {string} style
 */
export function verdicts(lemma, style) {
  const reject = closing(lemma, () => correct({ kind: "not_lemma", lemma }));
  return [
    button("Accept", () => addLemmas([lemma]), { class: style, "aria-label": `Accept ${lemma}` }),
    button("Reject", reject, { class: style, "aria-label": `Reject ${lemma}` }),
  ];
}

/**
 * @param {string} lemma
 * @param {() => Promise<boolean>} remove
 */
function closing(lemma, remove) {
  return async () => (await remove()) && selection().lemma === lemma && select({});
}
