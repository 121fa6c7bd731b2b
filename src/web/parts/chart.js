// Line and bar charts, each with its numbers in a table.

/** @import { Content } from "../core/dom.js" */
import { el, svg } from "../core/dom.js";
import { hint } from "./controls.js";
import { number } from "./text.js";

/** @typedef {{ title: string, about: string, x: string, y: string }} Labels */

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [480, 250, 48, 456, 22, 206];
/** A line with more points than this shows only its last. */
const MOST_DOTS = 40;

/**
 * Round whole numbers from 0 up to at least `most`, and where a value falls between two pixels.
 * @param {number} most
 * @param {number} from
 * @param {number} to
 */
function scale(most, from, to) {
  const rough = Math.max(most / 5, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const steps = Math.max(Math.ceil(most / step), 1);
  const ticks = Array.from({ length: steps + 1 }, (_, index) => index * step);
  return { ticks, at: (/** @type {number} */ value) => from + ((to - from) * value) / (steps * step) };
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 */
function label(x, y, text, anchor = "middle") {
  return svg("text", { x, y, "text-anchor": anchor }, text);
}

/**
 * @param {Labels} labels
 * @param {[number | string, number][]} data
 * @param {(y: (value: number) => number) => Content} marks
 */
function figure(labels, data, marks) {
  const { ticks, at } = scale(Math.max(0, ...data.map(([, y]) => y)), BOTTOM, TOP);
  const lines = ticks.map((tick) => [
    svg("line", { x1: LEFT, x2: RIGHT, y1: at(tick), y2: at(tick) }),
    label(LEFT - 8, at(tick) + 4, number(tick), "end"),
  ]);
  const picture = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": `${labels.y} by ${labels.x}`,
  };
  const rows = data.map(([x, y]) => el("tr", {}, el("td", {}, `${x}`), el("td", {}, number(y))));
  const heads = el("tr", {}, el("th", {}, labels.x), el("th", {}, labels.y));
  return el(
    "figure.card.chart",
    { "data-key": labels.title },
    el("figcaption", {}, el("h3", {}, labels.title), hint(labels.about)),
    svg("svg", picture, lines, marks(at), label((LEFT + RIGHT) / 2, HEIGHT - 4, labels.x)),
    el("details", {}, el("summary", {}, "The numbers"), el("table", {}, heads, rows)),
  );
}

/**
 * @param {Labels} labels
 * @param {[number, number][]} points From left to right.
 */
export function lineChart(labels, points) {
  const { ticks, at: x } = scale(points.at(-1)?.[0] ?? 0, LEFT, RIGHT);
  const dots = points.length > MOST_DOTS ? points.slice(-1) : points;
  return figure(labels, points, (y) => [
    ticks.map((tick) => label(x(tick), BOTTOM + 18, number(tick))),
    svg("polyline", { points: points.map(([across, up]) => `${x(across)},${y(up)}`).join(" ") }),
    dots.map(([across, up]) => svg("circle", { cx: x(across), cy: y(up), r: 3.5 })),
    dots.slice(-1).map(([across, up]) => label(x(across), y(up) - 9, number(up))),
  ]);
}

/**
 * @param {Labels} labels
 * @param {[string, number][]} bars
 */
export function barChart(labels, bars) {
  const room = (RIGHT - LEFT) / bars.length;
  const width = Math.min(room * 0.7, 64);
  return figure(labels, bars, (y) =>
    bars.map(([name, value], index) => {
      const middle = LEFT + room * (index + 0.5);
      return [
        svg("rect", { x: middle - width / 2, y: y(value), width, height: BOTTOM - y(value), rx: 2 }),
        label(middle, y(value) - 6, number(value)),
        label(middle, BOTTOM + 18, name),
      ];
    }),
  );
}
