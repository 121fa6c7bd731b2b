// A paradigm as a grammar prints it, such as person and number by tense.

/** @import { Content } from "../core/dom.js" */
/** @import { Place } from "../core/types.js" */
import { el } from "../core/dom.js";

/** The most columns side by side. */
const WIDTH = 5;

/**
 * Tables of the slots that have rows, and then one of those that have none, such as an infinitive.
 * @param {Place[]} places
 * @param {(slot: string) => Content} show
 */
export function grammarTables(places, show) {
  const [inRows, loose] = [places.filter(({ row }) => row), places.filter(({ row }) => !row)];
  return [inRows, loose].flatMap((part) => {
    const columns = [...new Set(part.map((place) => place.column))];
    return Array.from({ length: Math.ceil(columns.length / WIDTH) }, (_, index) =>
      table(part, columns.slice(index * WIDTH, (index + 1) * WIDTH), show),
    );
  });
}

/**
 * @param {Place[]} places
 * @param {string[]} columns
 * @param {(slot: string) => Content} show
 */
function table(places, columns, show) {
  const own = places.filter((place) => columns.includes(place.column));
  const rows = [...new Set(own.map((place) => place.row))];
  const heading = (/** @type {string} */ text, /** @type {string} */ scope) =>
    text ? el("th", { scope }, el("bdi", {}, text)) : el("td");
  const line = (/** @type {string} */ row) => {
    const slots = columns.map(
      (column) => own.find((place) => place.row === row && place.column === column)?.slot,
    );
    return el(
      "tr",
      {},
      heading(row, "row"),
      slots.map((slot) => el("td", {}, slot !== undefined && show(slot))),
    );
  };
  const head = el(
    "tr",
    {},
    el("td"),
    columns.map((column) => heading(column, "col")),
  );
  return el("div.wide", {}, el("table.grammar", {}, head, rows.map(line)));
}
