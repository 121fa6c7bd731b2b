// The workbench: draws the view that the address names, and listens for keys, files and revisions.

/** @import { Content } from "./core/dom.js" */
import { connect } from "./core/connection.js";
import { byId, el, update } from "./core/dom.js";
import { undoLast } from "./core/edits.js";
import { focusView, route, select, selection } from "./core/place.js";
import { project } from "./core/project.js";
import { drawWith, focusSoon, redraw } from "./core/screen.js";
import { acceptDrops } from "./files/intake.js";
import { banners, figuresLine, masthead } from "./frame.js";
import { acceptColumnDrags } from "./grid/dragging.js";
import { drawGrid, followViewport, grid } from "./grid/grid.js";
import { editInPanel, letterOf, onGridKey } from "./grid/keys.js";
import { cellPanel } from "./panels/cell.js";
import { guidePanel } from "./panels/guide.js";
import { lemmaPanel } from "./panels/lemma.js";
import { slotPanel } from "./panels/slot.js";
import { button, hint } from "./parts/controls.js";
import { correctionsView } from "./views/corrections.js";
import { examplesView } from "./views/examples.js";
import { lemmasView } from "./views/lemmas.js";
import { paradigmView } from "./views/paradigm.js";
import { progressView } from "./views/progress.js";
import { questionsView } from "./views/questions.js";
import { startView } from "./views/start.js";
import { tablesLayout, tablesView } from "./views/tables.js";
import { textsView } from "./views/texts.js";
import { wordsView } from "./views/words.js";

/** @type {Map<string, () => Content>} */
const VIEWS = new Map(
  Object.entries({
    paradigm: paradigmView,
    texts: textsView,
    words: wordsView,
    lemmas: lemmasView,
    examples: examplesView,
    questions: questionsView,
    corrections: correctionsView,
    progress: progressView,
  }),
);

const panel = byId("panel");

/** @returns {() => Content} */
function currentView() {
  if (!project.figures) return () => el("section.page", {}, hint("Loading…"));
  return (
    VIEWS.get(route().name) ??
    ((project.figures.verses || project.figures.cells) && project.figures.lemmas ? tablesView : startView)
  );
}

/** @param {boolean} hasGrid */
function drawPanel(hasGrid) {
  const { lemma, slot } = selection();
  const ofSlot = slot && (lemma === undefined ? slotPanel(slot) : cellPanel(lemma, slot));
  const details = ofSlot ?? (lemma === undefined ? undefined : lemmaPanel(lemma));
  const close =
    details && button("✕", closePanel, { class: "quiet close", "aria-label": "Close the details" });
  panel.hidden = !details && !hasGrid;
  panel.classList.toggle("guide", !details);
  const key = JSON.stringify([lemma, slot?.id]);
  update(panel, !panel.hidden && el("div", { "data-key": key }, details ?? guidePanel(), close));
}

function draw() {
  const view = currentView();
  const hasGrid = view === tablesView;
  update(byId("masthead"), masthead(route().name));
  update(byId("banners"), banners());
  update(
    byId("view"),
    el(
      hasGrid ? "div.above-grid" : "div.scroller",
      { "data-key": view.name, tabindex: !hasGrid && -1 },
      view(),
    ),
  );
  update(byId("figures"), figuresLine());
  drawPanel(hasGrid);
  drawGrid(hasGrid ? tablesLayout() : undefined);
}

function closePanel() {
  const current = document.querySelector("#view [aria-current]");
  select({});
  if (current instanceof HTMLElement) current.focus();
  else focusView();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  if (target.closest("dialog") || event.isComposing) return;
  const isTyping = target.matches("input, textarea, select");
  if (event.key === "Escape" && panel.contains(target) && !grid.hidden) focusView();
  else if (event.key === "Escape" && (!isTyping || panel.contains(target))) closePanel();
  else if (isTyping) return;
  else if (event.key === "/") focusSoon("input[type=search]");
  else if ((event.ctrlKey || event.metaKey) && !event.shiftKey && letterOf(event) === "z") void undoLast();
  else return;
  event.preventDefault();
}

function onArrival() {
  select({});
  // Stepping through paradigms leaves the focus on the link.
  if (route().name !== "paradigm" || !document.activeElement?.closest(".page nav")) focusView();
}

grid.addEventListener("keydown", (event) => onGridKey(event, tablesLayout()));
grid.addEventListener("dblclick", () => redraw(editInPanel));
grid.addEventListener("scroll", followViewport);
new ResizeObserver(() => redraw()).observe(grid);
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", onArrival);
acceptDrops();
acceptColumnDrags();
drawWith(draw);
connect();
