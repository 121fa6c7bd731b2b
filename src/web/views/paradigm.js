// One lemma's paradigm alone.

import { el } from "../core/dom.js";
import { address, route, select, selection } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { focusSoon } from "../core/screen.js";
import { orderedColumns, sortedLemmas } from "../grid/layout.js";
import { button, hint } from "../parts/controls.js";
import { groundOf, legend, markedForm, standing } from "../parts/forms.js";
import { grammarTables } from "../parts/grammar.js";
import { gloss } from "../parts/lemmas.js";
import { slotTitle } from "../parts/slots.js";
import { counted, directionOf, number, word } from "../parts/text.js";

const layout = query("layout");

export function paradigmView() {
  const lemma = route().about;
  const row = project.rows.get(lemma);
  const back = el("a", { href: "#tables" }, "← All lemmas");
  if (!row) return el("section.page", {}, back, hint(word(lemma), " is not among the lemmas."));
  const chosen = selection();
  const columns = orderedColumns();
  const places = layout()?.places.filter((place) => project.slots.has(place.slot)) ?? [];
  // The layout may be a revision behind the tables.
  const isGrid = places.length > 0 && places.length === columns.length;
  const show = (/** @type {string} */ id) => {
    const [slot, cell] = [project.slots.get(id), row.get(id)];
    if (!slot) return undefined;
    const open = () => {
      select({ lemma, slot: slot.id });
      focusSoon("#panel");
    };
    return button([!isGrid && el("small", {}, slotTitle(slot)), markedForm(cell, lemma, slot)], open, {
      "data-key": slot.id,
      "aria-current": chosen.lemma === lemma && chosen.slot === slot && "true",
      class: groundOf(cell),
      title: standing(cell),
    });
  };
  const known = [...row.values()].filter((cell) => cell.source !== "generated").length;
  return el(
    "section.page",
    {},
    el("nav.toolbar", { "aria-label": "Lemmas" }, back, neighbour(lemma, -1), neighbour(lemma, 1), legend()),
    el("h2.headword", { dir: directionOf(lemma) }, word(lemma), " ", gloss(lemma)),
    hint(`${counted(row.size, "form")}, ${number(known)} of them found or confirmed.`),
    isGrid
      ? el("div", { dir: directionOf(lemma) }, grammarTables(places, show))
      : el(
          "div.paradigm",
          { dir: directionOf(lemma) },
          columns.map(({ slot }) => show(slot.id)),
        ),
  );
}

/**
 * @param {string} lemma
 * @param {1 | -1} step
 */
function neighbour(lemma, step) {
  const other = sortedLemmas()[sortedLemmas().indexOf(lemma) + step];
  const label = step < 0 ? "Previous: " : "Next: ";
  return other && el("a", { href: address("paradigm", other), "data-key": label }, label, word(other));
}
