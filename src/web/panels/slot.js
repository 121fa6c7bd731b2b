// A slot: its affixes, its name, and the means to hide it.

/** @import { RuleUse, Slot } from "../core/types.js" */
import { el } from "../core/dom.js";
import { correct, withdraw } from "../core/edits.js";
import { focusViewFrom } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { button, entryForm, growingList, hint, VERBATIM } from "../parts/controls.js";
import { shownPair } from "../parts/lemmas.js";
import { rule, slotTitle } from "../parts/slots.js";
import { counted } from "../parts/text.js";
import { askMerge, askSplit, moveColumn } from "./regrouping.js";

/** @type {[string, (place: number) => number][]} */
const MOVES = [
  ["First", () => 0],
  ["Earlier", (place) => place - 1],
  ["Later", (place) => place + 1],
  ["Last", () => Infinity],
];

const rules = query("rules");
const ruleList = growingList(20);

/** @param {Slot} slot */
export function slotPanel(slot) {
  const uses = rules({ slot: slot.id, limit: 3 })?.rules;
  const field = {
    name: "text",
    value: slot.name ?? "",
    placeholder: "such as 1PL present",
    "aria-label": "The slot's name",
  };
  const hide = () => thenLeavePanel(correct({ kind: "hide", slot: slot.id }));
  return [
    el("p.kicker", {}, "Slot"),
    el("h2.headword", {}, slotTitle(slot)),
    entryForm(
      slot.id,
      (name) => rename(slot, name),
      el("input", { ...field, ...VERBATIM }),
      el("button.primary", {}, "Name it"),
    ),
    hint("The name stays with the slot as it changes, and appears in exports."),
    el("h3", {}, "If the column is wrong"),
    el(
      "div.actions",
      {},
      button("Merge…", () => askMerge(slot), {
        disabled: project.slots.size < 2,
        title: "If another slot is the same inflection",
      }),
      button("Split…", () => uses && askSplit(slot, uses), {
        disabled: !uses || uses.length < 2,
        title: "If some of its affixes are another inflection",
      }),
      button("Hide this slot", hide, { title: "If it is not an inflection" }),
    ),
    el("h3", {}, "Its place"),
    el(
      "div.actions",
      {},
      MOVES.map(([label, destination]) => button(label, () => moveColumn(slot.id, destination))),
    ),
    slot.rules.length > 0 && el("h3", {}, "Affixes"),
    slot.rules.some((label) => label.includes("?")) && hint("“_” stands for any letter, which is kept."),
    uses ? ruleList(uses, ruleRow) : hint("Looking for examples…"),
  ];
}

/**
 * @param {Slot} slot
 * @param {string} name Empty to take the name away.
 */
async function rename(slot, name) {
  if (name === (slot.name ?? "")) return true;
  const saving = name
    ? correct({ kind: "name", slot: slot.id, name })
    : withdraw({ kind: "name", slot: slot.id, name: slot.name ?? "" });
  return thenLeavePanel(saving);
}

/** @param {Promise<boolean>} saving */
async function thenLeavePanel(saving) {
  // Another selection gets another element.
  const details = document.querySelector("#panel > div");
  const isDone = await saving;
  if (isDone) focusViewFrom(details);
  return isDone;
}

/** @param {RuleUse} use */
function ruleRow(use) {
  const examples = use.examples.map((pair) => el("li", {}, shownPair(pair)));
  return el(
    "li.affix",
    { "data-key": use.rule },
    el("b.grow", {}, rule(use.rule)),
    el("span.hint", {}, `seen with ${counted(use.pairs, "lemma")}`),
    el("ul.pairs", {}, examples),
  );
}
