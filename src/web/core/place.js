// Where the user is: the view, which is in the address, and the selection, which the panel describes.

import { project, slotNow } from "./project.js";
import { redraw } from "./screen.js";

/** @type {{ lemma?: string, slot?: string }} */
let selected = {};

/** The view's name, and what it is about: `#paradigm?about=hablar`. */
export function route() {
  const [name, parameters] = location.hash.slice(1).split("?");
  return { name: name || "tables", about: new URLSearchParams(parameters).get("about") ?? "" };
}

/**
 * @param {string} view
 * @param {string} about
 */
export function address(view, about) {
  return `#${view}?${new URLSearchParams({ about })}`;
}

/** @param {{ lemma?: string, slot?: string }} subject A lemma, a slot, a cell if it has both, or nothing. */
export function select(subject) {
  selected = subject;
  redraw();
}

/** Gives the keyboard to the view, at what is selected in it. */
export function focusView() {
  redraw(() => {
    const choices = ["#view [aria-current]", "#grid:not([hidden])", ".scroller"];
    const best = choices.map((selector) => document.querySelector(selector)).find(Boolean);
    if (best instanceof HTMLElement) best.focus({ preventScroll: true });
  });
}

/**
 * Gives the keyboard back to the view after a save, unless the user has meanwhile taken it elsewhere.
 * @param {Element | null} origin Where the save was asked for.
 */
export function focusViewFrom(origin) {
  const { activeElement, body } = document;
  if (activeElement === body || origin?.contains(activeElement)) focusView();
}

/** The selection as it now stands: a slot may have got another id, and anything may have gone. */
export function selection() {
  const { lemma } = selected;
  if (selected.slot === undefined) return { lemma };
  const slot = slotNow(selected.slot);
  const isThere = slot && !slot.hidden && (lemma === undefined || project.rows.has(lemma));
  return isThere ? { lemma, slot } : {};
}
