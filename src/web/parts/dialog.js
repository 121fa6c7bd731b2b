// Questions that must be answered before anything else goes on.

/** @import { Content } from "../core/dom.js" */
import { el } from "../core/dom.js";
import { button } from "./controls.js";

/**
 * @param {string} title
 * @param {Content} content
 * @param {string} verb What the main button says.
 * @returns {Promise<FormData | undefined>} The fields, unless the user cancels.
 */
export function ask(title, content, verb) {
  const dialog = /** @type {HTMLDialogElement} */ (el("dialog", { "aria-label": title }));
  const actions = [el("button.primary", { value: "yes" }, verb), button("Cancel", () => dialog.close())];
  const parts = [el("h2", {}, title), el("div.fields", {}, content), el("div.actions", {}, actions)];
  const form = /** @type {HTMLFormElement} */ (el("form", { method: "dialog" }, parts));
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes" ? new FormData(form) : undefined);
    });
  });
}

/**
 * @param {"radio" | "checkbox"} type
 * @param {string} name
 * @param {{ value: string, label: Content, detail?: Content }[]} choices
 * @param {{ mustChoose?: boolean }} [options] Otherwise the first radio button starts chosen.
 */
export function choiceList(type, name, choices, { mustChoose = false } = {}) {
  return choices.map(({ value, label, detail }, index) =>
    el(
      "label.choice",
      {},
      el("input", {
        type,
        name,
        value,
        required: mustChoose,
        checked: type === "radio" && index === 0 && !mustChoose,
      }),
      el("span", {}, label, detail && el("small", {}, detail)),
    ),
  );
}
