// The bar above the grid: search, filter and key.

import { el } from "../core/dom.js";
import { project } from "../core/project.js";
import { redraw } from "../core/screen.js";
import { cursorIn, grid, scrollTo } from "../grid/grid.js";
import { moveTo } from "../grid/keys.js";
import { layoutFor } from "../grid/layout.js";
import { button, hint, searchField } from "../parts/controls.js";
import { legend } from "../parts/forms.js";
import { counted, number, searchable } from "../parts/text.js";

const FILTERS = [
  ["", "All lemmas"],
  ["doubtful", "With doubtful forms"],
  ["changed", "In the last change"],
];

const filter = { search: "", only: "" };

export function tablesLayout() {
  return layoutFor(filter);
}

/** The cell of the first row that best matches the search. */
function firstMatch() {
  const { lemmas, columns, needle } = tablesLayout();
  const row = project.rows.get(lemmas[0]);
  const forms = columns.map(({ slot }) => searchable(row?.get(slot.id)?.form ?? ""));
  if (searchable(lemmas[0] ?? "").includes(needle)) return { row: 0, column: 0 };
  const column = forms.includes(needle)
    ? forms.indexOf(needle)
    : forms.findIndex((form) => form.includes(needle));
  return { row: 0, column: Math.max(column, 0) };
}

/** @param {string} text */
function search(text) {
  filter.search = text;
  redraw(() => scrollTo(tablesLayout(), firstMatch()));
}

/** @param {SubmitEvent} event */
function enterGrid(event) {
  event.preventDefault();
  moveTo(tablesLayout(), firstMatch());
  grid.focus();
}

/** @param {InputEvent} event */
function narrow(event) {
  filter.only = /** @type {HTMLSelectElement} */ (event.currentTarget).value;
  redraw(() => {
    const [first] = changedPlaces();
    if (first) scrollTo(tablesLayout(), first);
  });
}

/** The marked cells, row by row. */
function changedPlaces() {
  const { lemmas, columns, showsChanges } = tablesLayout();
  return (showsChanges ? lemmas : []).flatMap((lemma, row) =>
    columns.flatMap(({ slot }, column) =>
      project.lastChanged.get(lemma)?.has(slot.id) ? [{ row, column }] : [],
    ),
  );
}

function goToNextChange() {
  const [places, { row, column }] = [changedPlaces(), cursorIn(tablesLayout()) ?? { row: -1, column: 0 }];
  const next = places.find((place) => place.row > row || (place.row === row && place.column > column));
  if (places.length > 0) moveTo(tablesLayout(), next ?? places[0]);
}

export function tablesView() {
  const { lemmas, showsChanges } = tablesLayout();
  const hidden = [...project.slots.values()].filter((slot) => slot.hidden).length;
  const options = FILTERS.map(([value, label]) =>
    el("option", { value, selected: value === filter.only }, label),
  );
  const bar = el(
    "form.toolbar",
    { role: "search", onsubmit: enterGrid },
    searchField("Find a lemma, form or slot", filter.search, search),
    el("select", { "aria-label": "Show", oninput: narrow }, options),
    el(
      "span.hint",
      { role: "status" },
      lemmas.length < project.rows.size &&
        `${number(lemmas.length)} of ${counted(project.rows.size, "lemma")}`,
    ),
    showsChanges && lemmas.length > 0 && button("Next changed cell", goToNextChange),
    hidden > 0 && el("a", { href: "#corrections" }, counted(hidden, "hidden slot")),
    legend(),
  );
  const lack = "No pattern has enough evidence yet. Add more text, or more lemmas that occur in it.";
  return [bar, project.slots.size === 0 && hint(lack), lemmas.length === 0 && hint("No lemma matches.")];
}
