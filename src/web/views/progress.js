// Plots of how the tables have grown.

/** @import { Figures } from "../core/types.js" */
import { el } from "../core/dom.js";
import { refit } from "../core/edits.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { barChart, lineChart } from "../parts/chart.js";
import { button, hint } from "../parts/controls.js";
import { percent } from "../parts/text.js";

const history = query("history");
const discoveries = query("discovered");

/** @type {{ title: string, about: string, y: string, value: (figures: Figures) => number | undefined }[]} */
const CURVES = [
  {
    title: "Coverage",
    about: "The percentage of cells whose form is in the texts.",
    y: "Coverage (%)",
    value: (at) => at.coverage * 100,
  },
  {
    title: "Accuracy",
    about: "The percentage of the gold tables that is right, by best-match accuracy.",
    y: "Accuracy (%)",
    value: (at) => at.macro,
  },
  {
    title: "Slots",
    about: "When this levels off, more text of this kind adds few new inflections.",
    y: "Slots",
    value: (at) => at.slots,
  },
];

/**
 * The revisions that led to the present corpus: the last of each size, without those whose verses went again.
 * @param {Figures[]} revisions
 */
function growth(revisions) {
  /** @type {Figures[]} */
  const kept = [];
  for (const figures of revisions.filter(({ verses, lemmas }) => verses > 0 && lemmas > 0)) {
    while ((kept.at(-1)?.verses ?? 0) >= figures.verses) kept.pop();
    kept.push(figures);
  }
  return kept;
}

function roundsChart() {
  const counts = [project.rows.size];
  for (const { round } of discoveries()?.discovered ?? []) counts[round] = (counts[round] ?? 0) + 1;
  const about = "Each round discovers lemmas that inflect like those of the rounds before.";
  return barChart(
    { title: "Lemmas by round", about, x: "Round", y: "Lemmas" },
    Array.from(counts, (count, round) => [round === 0 ? "given" : `${round}`, count ?? 0]),
  );
}

export function progressView() {
  const revisions = growth(history()?.history ?? []);
  const curves = CURVES.map(({ value, ...labels }) => {
    const points = revisions.flatMap((figures) => {
      const y = value(figures);
      return y === undefined
        ? []
        : [/** @type {[number, number]} */ ([figures.verses, Math.round(y * 10) / 10])];
    });
    return points.length > 0 && lineChart({ ...labels, x: "Verses" }, points);
  });
  const staleness = project.figures?.staleness ?? 0;
  return el(
    "section.page",
    {},
    el("h2", {}, "Progress"),
    hint("The curves gain a point each time that you add text."),
    staleness > 0 &&
      el(
        "p",
        {},
        `${percent(staleness)} of the text has changed since the models were fitted. `,
        button("Refit now", refit),
      ),
    el("div.columns", {}, curves, roundsChart()),
  );
}
