// Working the grid from the keyboard.

/** @import { Position } from "./grid.js" */
/** @import { Layout } from "./layout.js" */
import { correct } from "../core/edits.js";
import { address, select, selection } from "../core/place.js";
import { project } from "../core/project.js";
import { redraw } from "../core/screen.js";
import { moveColumn } from "../panels/regrouping.js";
import { cursorIn, grid, ROW_HEIGHT, scrollTo } from "./grid.js";

/**
 * @param {Layout} layout
 * @param {Position} position
 */
export function moveTo(layout, position) {
  const row = Math.min(Math.max(position.row, -1), layout.lemmas.length - 1);
  const column = Math.min(Math.max(position.column, -1), layout.columns.length - 1);
  if (row < 0 && column < 0) return;
  select({ lemma: layout.lemmas[row], slot: layout.columns[column]?.slot.id });
  // The panel may open, and leave the grid less room.
  redraw(() => scrollTo(layout, { row, column }));
}

/**
 * @param {KeyboardEvent} event
 * @param {Position} from
 * @returns {Position | undefined}
 */
function destination({ key, ctrlKey, metaKey }, { row, column }) {
  const page = Math.max(Math.floor(grid.clientHeight / ROW_HEIGHT) - 2, 1);
  const rightwards = grid.dir === "rtl" ? -1 : 1;
  const isFar = ctrlKey || metaKey;
  return {
    ArrowUp: { row: row - 1, column },
    ArrowDown: { row: row + 1, column },
    ArrowLeft: { row, column: column - rightwards },
    ArrowRight: { row, column: column + rightwards },
    PageUp: { row: Math.max(row - page, 0), column },
    PageDown: { row: row + page, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? Infinity : row, column: Infinity },
  }[key];
}

/**
 * The Latin letter of a key, also on a keyboard that types another script.
 * @param {KeyboardEvent} event
 */
export function letterOf({ key, code }) {
  return (/^[ -~]+$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

/**
 * @param {KeyboardEvent} event
 * @param {Layout} layout
 */
export function onGridKey(event, layout) {
  if (event.altKey) return;
  const cursor = cursorIn(layout);
  const target = destination(event, cursor ?? { row: 0, column: 0 });
  const column =
    event.shiftKey && /^Arrow(Left|Right)$/.test(event.key) && cursor && layout.columns[cursor.column];
  if (column && target) void moveColumn(column.slot.id, (place) => place + target.column - cursor.column);
  else if (target) moveTo(layout, cursor || event.key === "End" ? target : { row: 0, column: 0 });
  else if (!cursor || event.ctrlKey || event.metaKey || event.repeat || !act(letterOf(event))) return;
  event.preventDefault();
}

/**
 * @param {string} key
 * @returns {boolean} Whether the key means something for the selection.
 */
function act(key) {
  const { lemma = "", slot } = selection();
  const cell = slot && project.rows.get(lemma)?.get(slot.id);
  if (key === "enter" && !slot) location.hash = address("paradigm", lemma);
  else if (key === "enter") redraw(editInPanel);
  else if (cell && key === "c") void correct({ kind: "form", lemma, slot: slot.id, form: cell.form });
  else if (cell && key === "x") void correct({ kind: "not_form", lemma, slot: slot.id, form: cell.form });
  else return false;
  return true;
}

export function editInPanel() {
  const field = /** @type {HTMLInputElement | null} */ (document.querySelector("#panel input"));
  field?.focus();
  field?.select();
}
