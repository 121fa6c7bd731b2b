// Lemmas with what they mean, and with whether they are only guessed.

/** @import { Pair } from "../core/types.js" */
import { el } from "../core/dom.js";
import { project } from "../core/project.js";
import { becomes } from "./text.js";

/** @param {string} lemma */
export function gloss(lemma) {
  const text = project.glosses.get(lemma);
  return text !== undefined && el("bdi.gloss", { lang: "" }, text);
}

/**
 * A lemma and one of its forms.
 * @param {Omit<Pair, "rule">} pair
 */
export function shownPair({ lemma, word, discovered }) {
  const title = `${lemma} is not among your lemmas: morphflow guessed it from the texts`;
  return [
    becomes(lemma, word),
    " ",
    discovered ? el("span.guess", { title }, "guessed lemma") : gloss(lemma),
  ];
}
