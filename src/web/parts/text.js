// Words of the language under study, and numbers, as they are shown and searched.

/** @import { Content } from "../core/dom.js" */
import { el } from "../core/dom.js";

const RIGHT_TO_LEFT =
  /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** Accents and vowel points, which people leave out when they search. Indic vowel signs are not among them. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u200c|\u200d/g;

export const alphabetically = new Intl.Collator().compare;
const numbers = new Intl.NumberFormat("en");

/**
 * Text in the user's language, kept from reordering what is around it.
 * @param {Content} text
 */
export function word(text) {
  return el("bdi.word", { lang: "", translate: "no" }, text);
}

/** @param {string} text */
export function directionOf(text) {
  return RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr";
}

/**
 * One thing turning into another, in the direction in which they are read.
 * @param {string} from
 * @param {string} to
 */
export function becomes(from, to) {
  const dir = directionOf(from + to);
  const side = (/** @type {string} */ text) => el("bdi.word", { dir, lang: "", translate: "no" }, text);
  return el("bdi.change", { dir }, side(from), el("span.arrow", {}, dir === "rtl" ? " ← " : " → "), side(to));
}

/** @param {string} text */
export function searchable(text) {
  // The dotless i counts as a plain one, since the capital I may be either.
  return text.toLowerCase().normalize("NFD").replace(OPTIONAL_MARKS, "").replaceAll("ı", "i");
}

/** @param {string} text */
export function linesOf(text) {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** @param {number} count */
export function number(count) {
  return numbers.format(count);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} share From 0 to 1. */
export function percent(share) {
  return `${Math.round(share * 100)}%`;
}
