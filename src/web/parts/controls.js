// Buttons, fields and lists that several views share.

/** @import { Attributes, Content } from "../core/dom.js" */
import { el } from "../core/dom.js";
import { redraw } from "../core/screen.js";
import { counted } from "./text.js";

/** A browser must not mend the spelling of a language that it does not know. */
export const VERBATIM = { dir: "auto", spellcheck: "false", autocomplete: "off", autocapitalize: "off" };

/**
 * @param {Content} label
 * @param {() => unknown} action
 * @param {Attributes} [attributes]
 */
export function button(label, action, attributes = {}) {
  return el("button", { type: "button", onclick: () => action(), ...attributes }, label);
}

/**
 * A form with one field called `text`. It is cleared once `save` says that it has been done.
 * @param {string} key What it is about, so that a draft never passes to another subject.
 * @param {(text: string, untrimmed: string) => Promise<boolean>} save
 * @param {Content[]} content
 */
export function entryForm(key, save, ...content) {
  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    if (busy.has(form)) return;
    busy.add(form);
    const typed = () => `${new FormData(form).get("text")}`;
    const sent = typed();
    if ((await save(sent.trim(), sent)) && typed() === sent) form.reset();
    busy.delete(form);
    redraw();
  }
  return el("form.entry", { "data-key": key, onsubmit }, ...content);
}

/** @type {WeakSet<HTMLFormElement>} Those being saved: a double click must not add a verse twice. */
const busy = new WeakSet();

/**
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} search
 */
export function searchField(label, value, search) {
  /** @param {InputEvent} event */
  function oninput(event) {
    search(/** @type {HTMLInputElement} */ (event.currentTarget).value);
    redraw();
  }
  return el("input", {
    type: "search",
    placeholder: label,
    "aria-label": label,
    value,
    oninput,
    ...VERBATIM,
  });
}

/**
 * A function that lists the first `step` items, and more on request, so that a long list costs little.
 * @param {number} step
 */
export function growingList(step) {
  let limit = step;
  const grow = () => {
    limit += step;
    redraw();
  };
  /**
   * @template T
   * @param {T[]} items
   * @param {(item: T) => HTMLElement} show
   */
  return (items, show) => [
    el("ul.rows", {}, items.slice(0, limit).map(show)),
    items.length > limit && button(`Show more of the ${counted(items.length - limit, "other")}`, grow),
  ];
}

/** @param {Content[]} content */
export function hint(...content) {
  return el("p.hint", {}, ...content);
}
