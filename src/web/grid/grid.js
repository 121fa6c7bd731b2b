// The table of lemmas by slots. Only the cells in sight are on the page.

/** @import { Layout } from "./layout.js" */
import { byId, el, update } from "../core/dom.js";
import { selection } from "../core/place.js";
import { box, idAt } from "./boxes.js";

/** @typedef {{ row: number, column: number }} Position The headings are row -1, and the lemmas column -1. */
/** @typedef {{ top: number, start: number, bottom: number, end: number }} Area In pixels. */

/** As in tables.css. */
export const ROW_HEIGHT = 34;
const HEAD_HEIGHT = 54;
/** The grid is drawn in steps of this many pixels, with one step to spare on each side. */
const STEP = 4 * ROW_HEIGHT;
/** In milliseconds. */
const MARGIN_DELAY = 150;

export const grid = byId("grid");
const sheet = grid.appendChild(el("div.sheet", { role: "rowgroup" }));

/** @type {Layout | undefined} */
let shown;
/** @type {Area} */
let drawn = { top: 0, start: 0, bottom: 0, end: 0 };
let marginTimer = 0;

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

/** @returns {Area} */
function inSight() {
  const [top, start] = [grid.scrollTop, Math.abs(grid.scrollLeft)];
  return { top: top - ROW_HEIGHT, start, bottom: top + grid.clientHeight, end: start + grid.clientWidth };
}

/** @returns {Area} */
function withMargins() {
  const [top, start] = [grid.scrollTop, Math.abs(grid.scrollLeft)].map(
    (offset) => (Math.floor(offset / STEP) - 1) * STEP,
  );
  return { top, start, bottom: top + grid.clientHeight + 3 * STEP, end: start + grid.clientWidth + 3 * STEP };
}

/** Fills in what scrolling or resizing has brought into sight. After a jump, the margins wait. */
export function followViewport() {
  const area = withMargins();
  if (!shown || JSON.stringify(drawn) === JSON.stringify(area)) return;
  const isJump = Math.max(Math.abs(area.top - drawn.top), Math.abs(area.start - drawn.start)) > 3 * STEP;
  drawCells(shown, isJump ? inSight() : area);
  clearTimeout(marginTimer);
  if (isJump) marginTimer = window.setTimeout(followViewport, MARGIN_DELAY);
}

/** @param {Layout | undefined} layout Nothing hides the grid. */
export function drawGrid(layout) {
  shown = layout;
  grid.hidden = !layout;
  if (!layout) return;
  // Even the same direction would have every cell styled again.
  if (grid.dir !== layout.direction) grid.dir = layout.direction;
  const { lemmas, columns, starts } = layout;
  const cursor = cursorIn(layout);
  sheet.style.cssText = `width: ${starts.at(-1)}px; height: ${HEAD_HEIGHT + lemmas.length * ROW_HEIGHT}px;`;
  followColumn(layout, cursor);
  drawCells(layout, withMargins());
  grid.classList.toggle("without-cursor", !cursor);
  grid.setAttribute("aria-rowcount", `${lemmas.length + 1}`);
  grid.setAttribute("aria-colcount", `${columns.length + 1}`);
  grid.setAttribute("aria-activedescendant", cursor ? idAt(cursor) : "");
}

/**
 * @param {Layout} layout
 * @param {Area} area
 */
function drawCells(layout, area) {
  drawn = area;
  const [{ lemmas, columns, starts }, { top, start, bottom, end }] = [layout, area];
  const cursor = cursorIn(layout);
  // The cursor's cell stays on the page when it is out of sight, for a screen reader's sake.
  const isRowShown = (/** @type {number} */ row) => row * ROW_HEIGHT >= top && row * ROW_HEIGHT < bottom;
  const rows = [...lemmas.keys()].filter((row) => isRowShown(row) || row === cursor?.row);
  const across = [...columns.keys()].filter(
    (at) => (starts[at + 1] > start && starts[at] < end) || at === cursor?.column,
  );
  const lines = [-1, ...rows].map((row) => {
    const line = document.getElementById(`row-${row}`) ?? emptyLine(row);
    const isCursor = (/** @type {number} */ column) => cursor?.row === row && cursor.column === column;
    update(
      line,
      [-1, ...across].map((column) => box(layout, { row, column }, isCursor(column))),
    );
    return line;
  });
  update(sheet, lines);
}

let lastPlace = "";

/**
 * Keeps the selected column in sight when a person moves it, or moves a form to it.
 * @param {Layout} layout
 * @param {Position | undefined} cursor
 */
function followColumn(layout, cursor) {
  const slot = cursor && layout.columns[cursor.column]?.slot;
  const place = JSON.stringify([slot?.id, slot?.place]);
  if (cursor && place !== lastPlace) scrollTo(layout, { row: -1, column: cursor.column });
  lastPlace = place;
}

/** @param {number} row */
function emptyLine(row) {
  const attributes = { id: `row-${row}`, role: "row", "aria-rowindex": row + 2, "data-key": row };
  if (row < 0) return el("div.heads", attributes);
  return el("div.line", { ...attributes, style: `top: ${HEAD_HEIGHT + row * ROW_HEIGHT}px;` });
}
