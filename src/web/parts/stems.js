// Which part of a form is its stem.

import { keepsStart, matcher, splitter } from "./notation.js";

/** A shorter stretch that a form shares with its lemma is taken for chance. */
const SHORTEST_STEM = 2;

/**
 * The prefix, stem and suffix, by the first of the rules that fits, or else by the longest stretch that the form
 * shares with its lemma. A form that shares nothing is all stem.
 * @param {string} lemma
 * @param {string} form
 * @param {string[]} rules
 * @param {boolean} isSuffixing Whether the slot leaves the start of most lemmas as it is.
 * @returns {[string, string, string]}
 */
export function segments(lemma, form, rules, isSuffixing = keepsStart(rules[0] ?? "")) {
  let stem = "";
  let start = 0;
  for (const rule of rules) {
    const made = matcher(rule, 0).test(lemma) && splitter(rule, 1).exec(form);
    if (!made || made[2] !== splitter(rule, 0).exec(lemma)?.[2]) continue;
    [start, stem] = [made[1].length, made[2]];
    break;
  }
  if (!stem) {
    stem = sharedStretch(lemma, form);
    start = form.indexOf(stem);
  }
  if (!stem) return ["", form, ""];
  // An accent or vowel sign stays with the letter that it sits on.
  const after = (/** @type {number} */ place) =>
    place + (form.slice(place).match(/^\p{M}*/u)?.[0].length ?? 0);
  // In a slot of suffixes, another start is a change of the stem.
  const hasPrefix = start > 0 && (lemma.startsWith(stem) || !isSuffixing);
  const [from, to] = [hasPrefix ? after(start) : 0, after(start + stem.length)];
  return [form.slice(0, from), form.slice(from, to), form.slice(to)];
}

/**
 * @param {string} lemma
 * @param {string} form
 */
function sharedStretch(lemma, form) {
  const letters = [...lemma];
  for (let length = letters.length; length >= SHORTEST_STEM; length--) {
    // Of two as long, the later is likelier to end where the stem does.
    for (let start = letters.length - length; start >= 0; start--) {
      const stretch = letters.slice(start, start + length).join("");
      if (form.includes(stretch)) return stretch;
    }
  }
  return "";
}
