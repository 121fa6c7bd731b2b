// When the page is drawn: at most once a frame, and all of it from the present state.

let draw = () => {};
let isDue = false;
/** @type {(() => void)[]} */
const afterwards = [];

/** @param {() => void} drawPage */
export function drawWith(drawPage) {
  draw = drawPage;
  redraw();
}

/** @param {() => void} [then] Called once the page is drawn, to move the focus for instance. */
export function redraw(then) {
  if (then) afterwards.push(then);
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    draw();
    afterwards.splice(0).forEach((step) => step());
  });
}

/**
 * Focuses an element once the page is drawn.
 * @param {string} selector
 */
export function focusSoon(selector) {
  redraw(() => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus());
}
