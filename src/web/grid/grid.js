// The table of lemmas by slots. Only the cells in sight are on the page.

/** @import { Attributes, Content } from "../core/dom.js" */
/** @import { Column, Layout } from "./layout.js" */
import { byId, el, update } from "../core/dom.js";
import { address, select, selection } from "../core/place.js";
import { project } from "../core/project.js";
import { isLit, markedForm, standing } from "../parts/forms.js";
import { rule, ruleText, slotTitle, typicalRule } from "../parts/slots.js";
import { number, searchable, word } from "../parts/text.js";

/** @typedef {{ row: number, column: number }} Position The headings are row -1, and the lemmas column -1. */

/** As in tables.css. */
export const ROW_HEIGHT = 34;
const HEAD_HEIGHT = 54;
/** The grid is drawn in steps of this many pixels, with one step to spare on each side. */
const STEP = 4 * ROW_HEIGHT;

export const grid = byId("grid");

/** @type {Layout | undefined} */
let shown;
let drawnAt = "";

/**
 * @param {Layout} layout
 * @returns {Position | undefined}
 */
export function cursorIn({ lemmas, columns }) {
  const { lemma, slot } = selection();
  const row = lemma === undefined ? -1 : lemmas.indexOf(lemma);
  const column = columns.findIndex((other) => other.slot === slot);
  const isInSight = (row >= 0 || lemma === undefined) && (column >= 0 || !slot) && (row >= 0 || column >= 0);
  return isInSight ? { row, column } : undefined;
}

/**
 * @param {Layout} layout
 * @param {Position} position
 */
export function scrollTo({ starts, lemmaWidth }, { row, column }) {
  if (row >= 0) {
    const least = HEAD_HEIGHT + (row + 1) * ROW_HEIGHT - grid.clientHeight;
    grid.scrollTop = Math.min(Math.max(grid.scrollTop, least), row * ROW_HEIGHT);
  }
  if (column >= 0) {
    const least = starts[column + 1] - grid.clientWidth;
    const offset = Math.min(Math.max(Math.abs(grid.scrollLeft), least), starts[column] - lemmaWidth);
    grid.scrollLeft = grid.dir === "rtl" ? -offset : offset;
  }
}

function viewport() {
  const [top, start] = [grid.scrollTop, Math.abs(grid.scrollLeft)].map(
    (offset) => (Math.floor(offset / STEP) - 1) * STEP,
  );
  return { top, start, bottom: top + grid.clientHeight + 3 * STEP, end: start + grid.clientWidth + 3 * STEP };
}

/** Fills in what scrolling or resizing has brought into sight. */
export function followViewport() {
  if (shown && drawnAt !== JSON.stringify(viewport())) drawGrid(shown);
}

/** @param {Layout | undefined} layout Nothing hides the grid. */
export function drawGrid(layout) {
  shown = layout;
  grid.hidden = !layout;
  if (!layout) return;
  grid.dir = layout.direction;
  const { lemmas, columns, starts } = layout;
  const { top, start, bottom, end } = viewport();
  drawnAt = JSON.stringify(viewport());
  const cursor = cursorIn(layout);
  // The cursor's cell stays on the page when it is out of sight, for a screen reader's sake.
  const isRowShown = (/** @type {number} */ row) => row * ROW_HEIGHT >= top && row * ROW_HEIGHT < bottom;
  const rows = [...lemmas.keys()].filter((row) => isRowShown(row) || row === cursor?.row);
  const across = [...columns.keys()].filter(
    (at) => (starts[at + 1] > start && starts[at] < end) || at === cursor?.column,
  );
  const size = `width: ${starts.at(-1)}px; height: ${HEAD_HEIGHT + lemmas.length * ROW_HEIGHT}px;`;
  const lines = [-1, ...rows].map((row) => line(layout, row, across, cursor));
  update(grid, el("div.sheet", { role: "rowgroup", style: size }, lines));
  grid.setAttribute("aria-rowcount", `${lemmas.length + 1}`);
  grid.setAttribute("aria-colcount", `${columns.length + 1}`);
  grid.setAttribute("aria-activedescendant", cursor ? `cell-${cursor.row}-${cursor.column}` : "");
}

/**
 * @param {Layout} layout
 * @param {number} row
 * @param {number[]} across
 * @param {Position | undefined} cursor
 */
function line({ lemmas, lemmaWidth, columns, starts, needle }, row, across, cursor) {
  const lemma = row < 0 ? undefined : lemmas[row];
  /**
   * @param {number} column
   * @param {Attributes} attributes
   * @param {Content} content
   */
  const box = (column, attributes, content) =>
    el(
      "div",
      {
        id: `cell-${row}-${column}`,
        "data-key": columns[column]?.slot.id,
        "aria-colindex": column + 2,
        "aria-selected": cursor?.row === row && cursor.column === column && "true",
        style:
          column < 0
            ? `width: ${lemmaWidth}px;`
            : `inset-inline-start: ${starts[column]}px; width: ${columns[column].width}px;`,
        onclick: () => select({ lemma, slot: columns[column]?.slot.id }),
        ...attributes,
      },
      content,
    );
  if (lemma === undefined) {
    const corner = box(-1, { role: "columnheader" }, "Lemma");
    const heads = across.map((column) => box(column, ...heading(columns[column])));
    return el("div.heads", { role: "row", "aria-rowindex": 1, "data-key": "" }, corner, heads);
  }
  const link = el(
    "a",
    { href: address("paradigm", lemma), tabindex: -1, title: "Show its paradigm alone" },
    word(lemma),
  );
  return el(
    "div.line",
    {
      role: "row",
      "aria-rowindex": row + 2,
      "data-key": lemma,
      style: `top: ${HEAD_HEIGHT + row * ROW_HEIGHT}px;`,
    },
    box(-1, { role: "rowheader" }, link),
    across.map((column) => box(column, ...entry(lemma, columns[column], needle))),
  );
}

/**
 * @param {Column} column
 * @returns {[Attributes, Content]}
 */
function heading({ slot, known }) {
  const below = slot.name === null ? el("bdi", {}, `${number(known)} attested`) : rule(typicalRule(slot.id));
  const title = `${slot.name ?? ruleText(slot.id)}: click for its affixes, or to name it`;
  return [{ role: "columnheader", title }, [el("b", {}, slotTitle(slot)), el("small", {}, below)]];
}

/**
 * @param {string} lemma
 * @param {Column} column
 * @param {string} needle
 * @returns {[Attributes, Content]}
 */
function entry(lemma, { slot }, needle) {
  const cell = project.rows.get(lemma)?.get(slot.id);
  const isMatch =
    needle && cell && searchable(cell.form).includes(needle) && !searchable(lemma).includes(needle);
  const classes = [isLit(cell) && "lit", isMatch && "match"].filter(Boolean).join(" ");
  const title = cell ? `${cell.form}\n${standing(cell)}` : standing(cell);
  return [{ role: "gridcell", class: classes, title, "aria-label": title }, markedForm(cell)];
}
