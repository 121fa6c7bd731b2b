// Corrections in words.

/** @import { Correction } from "../core/types.js" */
import { el } from "../core/dom.js";
import { project } from "../core/project.js";
import { rule, slotChip, typicalRule } from "./slots.js";
import { word } from "./text.js";

/**
 * @param {Correction} correction
 * @returns {(string | Node)[]}
 */
export function describe({
  kind,
  lemma = "",
  slot = "",
  form = "",
  name = "",
  into = "",
  to = "",
  rules = [],
}) {
  const title = slotChip(slot);
  switch (kind) {
    case "form":
      return [word(form), " is the form of ", word(lemma), " in ", title];
    case "not_form":
      return [word(form), " is not the form of ", word(lemma), " in ", title];
    case "not_lemma":
      return [word(lemma), " is not a lemma"];
    case "hide":
      return ["The slot ", title, " is hidden"];
    case "name":
      return ["The slot ", el("span.slot", {}, rule(typicalRule(slot))), " is called ", word(name)];
    case "merge": {
      const own = project.slots.has(slot) ? title : el("span.slot", {}, rule(typicalRule(slot)));
      return ["The slot ", own, " is merged into ", slotChip(into)];
    }
    case "split":
      return [...rules.flatMap((label) => [", ", rule(label)]).slice(1), " split off from ", title];
    case "move":
      return [word(form), " of ", word(lemma), " is moved from ", title, " to ", slotChip(to)];
    case "order":
      return ["The columns are in your own order"];
  }
}
