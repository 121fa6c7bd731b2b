// What stands beside the tables while nothing is selected.

import { el } from "../core/dom.js";

const STEPS = [
  ["Click a form", " to see the verses or the analogy behind it, and to confirm or correct it."],
  [
    "Click a heading",
    " to see that slot's affixes, and to name, merge, split or hide it. Drag it to move the column.",
  ],
  ["Click a lemma", " to see its paradigm alone."],
  ["Add text", " at any time. The cells that change light up."],
];

const KEYS = [
  ["/", "Search"],
  ["← ↑ ↓ →", "Move in the table"],
  ["Enter", "Correct a form, name a slot"],
  ["C", "Confirm the form"],
  ["X", "Reject the form"],
  ["Shift ← →", "Move the column"],
  ["Ctrl Z", "Undo"],
  ["Esc", "Back to the table"],
];

export function guidePanel() {
  return [
    el("h2", {}, "Reading the tables"),
    el(
      "p",
      {},
      "Each row is a lemma. Each column is a slot: one inflected form, headed by its commonest affix until you name it.",
    ),
    STEPS.map(([action, result]) => el("p", {}, el("b", {}, action), result)),
    el("h3", {}, "Keys"),
    el(
      "dl.keys",
      {},
      KEYS.map(([key, meaning]) => [el("dt", {}, el("kbd", {}, key)), el("dd", {}, meaning)]),
    ),
  ];
}
