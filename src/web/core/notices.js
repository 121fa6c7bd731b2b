// Messages about what was just done, what is under way, and what went wrong.

/** @import { Content } from "./dom.js" */
import { byId, el } from "./dom.js";

/** @typedef {{ label: string, run: () => unknown, stays?: boolean }} Offer */

const RECEIPT_TIME = 12_000;
/** Work that is over sooner than this is not mentioned. */
const PATIENCE = 400;

/** @type {HTMLElement | undefined} */
let receipt;

/**
 * @param {string} kind
 * @param {Content} content
 * @param {Offer} [offer]
 */
function show(kind, content, offer) {
  const close = () => notice.remove();
  const accept = () => {
    close();
    offer?.run();
  };
  const notice = el(
    `div.notice.${kind}`,
    { role: kind === "problem" && "alert" },
    el("div", {}, content),
    offer && el("button", { onclick: accept }, offer.label),
    el("button.quiet", { onclick: close, "aria-label": "Dismiss" }, "✕"),
  );
  byId("notices").append(notice);
  return notice;
}

/**
 * Says what was done, in place of the last such message and of the complaints before it.
 * @param {Content} content
 * @param {Offer} [offer]
 */
export function tell(content, offer) {
  receipt?.remove();
  document.querySelectorAll(".notice.problem").forEach((old) => old.remove());
  const notice = (receipt = show("receipt", content, offer));
  if (!offer?.stays)
    setTimeout(() => notice.matches(":hover, :focus-within") || notice.remove(), RECEIPT_TIME);
}

/**
 * Shows warnings until they are dismissed.
 * @param {Content} heading
 * @param {string[]} warnings
 * @param {Offer} [offer]
 */
export function warn(heading, warnings, offer) {
  const items = warnings.map((warning) => el("li", {}, warning));
  if (items.length > 0) show("warning", [el("strong", {}, heading), el("ul", {}, items)], offer);
}

/** @param {unknown} error */
export function complain(error) {
  document.querySelector(".notice.problem")?.remove();
  show("problem", [el("strong", {}, "That did not work: "), messageOf(error)]);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Says that `work` is under way, if it takes a while.
 * @template T
 * @param {Content} content
 * @param {Promise<T>} work
 */
export async function during(content, work) {
  const notice = el("div.notice.busy", {}, el("div", {}, content));
  const timer = setTimeout(() => byId("notices").append(notice), PATIENCE);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    notice.remove();
  }
}
