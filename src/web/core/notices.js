// Messages about what was just done, what is under way, and what went wrong.

/** @import { Content } from "./dom.js" */
import { byId, el } from "./dom.js";
import { withoutOptions } from "./wording.js";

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

/** @type {Map<string, HTMLElement>} The open warnings, by their headings. */
const warnings = new Map();

/**
 * Shows warnings in place of the last ones on the same subject, until they are dismissed or there are none.
 * Those under one heading share a notice.
 * @param {string} subject Such as a file's name.
 * @param {string} [heading]
 * @param {string[]} [messages]
 * @param {Offer} [offer]
 */
export function warn(subject, heading = "", messages = [], offer) {
  for (const notice of warnings.values()) {
    notice.querySelectorAll("li").forEach((item) => item.dataset.subject === subject && item.remove());
    if (!notice.querySelector("li")) notice.remove();
  }
  if (messages.length === 0) return;
  const open = warnings.get(heading);
  const earlier = open?.isConnected ? [...open.querySelectorAll("li")] : [];
  const items = messages.map((message) => el("li", { "data-subject": subject }, withoutOptions(message)));
  if (open?.isConnected && !offer) return open.querySelector("ul")?.append(...items);
  open?.remove();
  warnings.set(heading, show("warning", [el("strong", {}, heading), el("ul", {}, earlier, items)], offer));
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
