// Ordering the columns by dragging their headings.

import { moveColumn } from "../panels/regrouping.js";
import { grid } from "./grid.js";
import { orderedColumns } from "./layout.js";

const KIND = "application/x-morphflow-slot";

/** @param {DragEvent} event */
function slotAt({ target }) {
  return target instanceof Element ? target.closest("[data-slot]")?.getAttribute("data-slot") : undefined;
}

export function acceptColumnDrags() {
  grid.addEventListener("dragstart", (event) => {
    const id = slotAt(event);
    if (id) event.dataTransfer?.setData(KIND, id);
  });
  grid.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes(KIND) && slotAt(event)) event.preventDefault();
  });
  grid.addEventListener("drop", (event) => {
    const [id, target] = [event.dataTransfer?.getData(KIND), slotAt(event)];
    if (id && target) void moveColumn(id, () => orderedColumns().findIndex(({ slot }) => slot.id === target));
  });
}
