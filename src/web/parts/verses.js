// A verse as it is shown everywhere: marked, cited and translated.

/** @import { Verse } from "../core/types.js" */
import { el } from "../core/dom.js";

/**
 * The text, with what was looked for marked in it.
 * @param {Verse} verse
 */
export function markedText({ text, ranges = [] }) {
  let done = 0;
  const parts = ranges.map(([start, end]) => {
    // Occurrences of a form of several words may overlap.
    const part = [text.slice(done, start), el("mark", {}, text.slice(Math.max(start, done), end))];
    done = end;
    return part;
  });
  return el("p.word", { dir: "auto", lang: "" }, parts, text.slice(done));
}

/** @param {Verse} verse */
export function translations(verse) {
  return (verse.translations ?? []).map((text) => el("p.translation", { dir: "auto", lang: "" }, text));
}

/** @param {Verse} verse */
export function citation({ id, reference }) {
  return reference ?? id;
}
