// Which rows and columns the grid has, in what order, and how wide.

/** @import { LiveCell } from "../core/project.js" */
/** @import { Slot } from "../core/types.js" */
import { perVersion, project } from "../core/project.js";
import { isDoubtful } from "../parts/forms.js";
import { ruleText } from "../parts/slots.js";
import { alphabetically, directionOf, searchable } from "../parts/text.js";

/**
 * @typedef {{ slot: Slot, known: number, width: number }} Column `known` counts found and confirmed forms.
 * @typedef {{ search: string, only: string }} Filter `only` is `doubtful`, `changed` or empty.
 */

/**
 * @typedef {object} Layout
 * @property {string[]} lemmas
 * @property {number} lemmaWidth
 * @property {Column[]} columns
 * @property {number[]} starts Where each column starts, and where the last ends, in the direction of reading.
 * @property {string} direction
 * @property {string} needle What is searched for.
 * @property {boolean} showsChanges Whether the last change's cells are marked, with their old forms.
 */

const GLOSS_WIDTH = 120;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} Measuring is slow, and a column's longest form seldom changes. */
const widths = new Map();

/** @param {string} text */
function widthOf(text) {
  if (widths.size > 10_000) widths.clear();
  if (widths.size === 0)
    ruler.font = `600 15px ${getComputedStyle(document.body).getPropertyValue("--words")}`;
  const width = widths.get(text) ?? ruler.measureText(text).width;
  widths.set(text, width);
  return width;
}

/**
 * The width that all but one word in fifty need, so that a few long phrases do not widen every column.
 * @param {string[]} words
 */
function usualWidth(words) {
  /** @type {string[][]} */
  const byLength = [];
  words.forEach((text) => (byLength[text.length] ??= []).push(text));
  let spare = Math.floor(words.length / 50);
  const length = byLength.findLastIndex((group = []) => (spare -= group.length) < 0);
  // The longest word need not be the widest.
  const rivals = [length, length - 1].flatMap((rival) => byLength[rival]?.slice(0, 5) ?? []);
  return Math.max(0, ...rivals.map(widthOf));
}

/** @param {number[]} needs */
function roomFor(...needs) {
  return Math.round(Math.min(Math.max(96, ...needs), 300));
}

export const sortedLemmas = perVersion(() => [...project.rows.keys()].sort(alphabetically));

/** @type {Column[]} */
let previous = [];

/**
 * Those that a person put in order, and then the best attested first. Such a column then keeps its place, so that
 * the table holds still as text arrives.
 */
export const orderedColumns = perVersion(() => {
  const slots = [...project.slots.values()].filter((slot) => !slot.hidden);
  const tallies = new Map(
    slots.map((slot) => [slot.id, { slot, known: 0, forms: /** @type {string[]} */ ([]) }]),
  );
  for (const row of project.rows.values()) {
    row.forEach((cell, id) => {
      const tally = tallies.get(id);
      if (tally && cell.source !== "generated") tally.known += 1;
      tally?.forms.push(cell.form);
    });
  }
  const places = new Map(previous.map((column, place) => [column.slot.id, place]));
  const columns = [...tallies.values()].map(({ slot, known, forms }) => {
    const width = roomFor(usualWidth(forms) + 52, widthOf(slot.name ?? ruleText(slot.id)) + 24);
    return { slot, known, width };
  });
  const placeOf = (/** @type {Column} */ column) => places.get(column.slot.id) ?? -1;
  const ordered = columns.filter((column) => placeOf(column) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
  for (const column of columns.filter((fresh) => placeOf(fresh) < 0)) {
    ordered.splice(ordered.filter((other) => other.known >= column.known).length, 0, column);
  }
  previous = ordered;
  const rank = (/** @type {Column} */ column) => column.slot.place ?? Number.MAX_SAFE_INTEGER;
  return [...ordered].sort((a, b) => rank(a) - rank(b));
});

/** @type {WeakMap<Map<string, LiveCell>, string>} */
const haystacks = new WeakMap();

/**
 * @param {string} lemma
 * @param {string} needle
 */
function hasText(lemma, needle) {
  const row = project.rows.get(lemma) ?? new Map();
  const forms = () => [...row.values()].map((cell) => cell.form);
  const haystack = haystacks.get(row) ?? searchable([lemma, ...forms()].join("\n"));
  haystacks.set(row, haystack);
  return haystack.includes(needle) || searchable(project.glosses.get(lemma) ?? "").includes(needle);
}

/**
 * A search keeps the lemmas that have the text in any form or in their gloss, or failing that the slots that have it in their title.
 * @param {Filter} filter
 * @returns {Layout}
 */
function arrange({ search, only }) {
  const needle = searchable(search.trim());
  let [lemmas, columns] = [sortedLemmas(), orderedColumns()];
  const glossWidth = project.glosses.size > 0 && window.innerWidth > 600 ? GLOSS_WIDTH : 0;
  const lemmaWidth = roomFor(usualWidth(lemmas) + 32 + glossWidth);
  const direction = directionOf(lemmas[lemmas.length >> 1] ?? "");
  const showsChanges = only === "changed";
  if (showsChanges) {
    lemmas = lemmas.filter((lemma) => project.lastChanged.has(lemma));
    columns = columns.map((column) => {
      const oldForms = lemmas.flatMap((lemma) => project.lastChanged.get(lemma)?.get(column.slot.id) || []);
      return {
        ...column,
        width: column.width + (oldForms.length > 0 ? Math.round(usualWidth(oldForms)) : 0),
      };
    });
  }
  if (only === "doubtful")
    lemmas = lemmas.filter((lemma) => [...(project.rows.get(lemma)?.values() ?? [])].some(isDoubtful));
  if (needle) {
    const matching = lemmas.filter((lemma) => hasText(lemma, needle));
    const titled = columns.filter(({ slot }) =>
      searchable(`${slot.name ?? ""}\n${ruleText(slot.id)}`).includes(needle),
    );
    if (matching.length === 0 && titled.length > 0) columns = titled;
    else lemmas = matching;
  }
  const starts = [lemmaWidth];
  columns.forEach((column, index) => starts.push(starts[index] + column.width));
  return { lemmas, lemmaWidth, columns, starts, direction, needle, showsChanges };
}

/** @type {{ key: string, layout: Layout } | undefined} */
let kept;

/** @param {Filter} filter */
export function layoutFor(filter) {
  const key = JSON.stringify([project.version, filter, window.innerWidth]);
  if (kept?.key !== key) kept = { key, layout: arrange(filter) };
  return kept.layout;
}
