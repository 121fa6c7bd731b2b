// What surrounds every view: the tabs, the banners and the figures.

import { el } from "./core/dom.js";
import { project } from "./core/project.js";
import { query } from "./core/query.js";
import { saving } from "./core/saving.js";
import { redraw } from "./core/screen.js";
import { withoutOptions } from "./core/wording.js";
import { backUp } from "./files/download.js";
import { exportTables } from "./files/export.js";
import { chooseFiles } from "./files/intake.js";
import { button } from "./parts/controls.js";
import { counted, percent } from "./parts/text.js";

const TABS = [
  ["tables", "Tables"],
  ["texts", "Texts"],
  ["words", "Words"],
  ["lemmas", "Lemmas"],
  ["examples", "Examples"],
  ["questions", "Ask a speaker"],
  ["corrections", "Corrections"],
  ["progress", "Progress"],
];

/** @param {string} view */
export function masthead(view) {
  const current = view === "paradigm" ? "tables" : view;
  const tabs = TABS.map(([name, title]) =>
    el("a", { href: `#${name}`, "aria-current": name === current && "page" }, title),
  );
  return [
    el("h1", {}, el("img", { src: "web/icon.svg", alt: "", width: 24, height: 24 }), "morphflow"),
    el("nav", { "aria-label": "Views" }, tabs),
    el(
      "div.actions",
      {},
      button("Add files…", chooseFiles),
      button("Export…", exportTables, { disabled: !project.figures?.cells }),
      button("Back up", backUp, { disabled: !project.figures?.revision }),
    ),
  ];
}

export function banners() {
  const lost = " Reconnecting… What you see may be out of date, and changes cannot be made meanwhile.";
  const unsaved = " What you add here is lost when morphflow stops. “Back up” saves it all as a file.";
  return [
    !project.isConnected &&
      el("p.banner.lost", { "data-key": "lost" }, el("strong", {}, "morphflow is not answering."), lost),
    project.status?.store === null &&
      el("p.banner", {}, el("strong", {}, "Your work is not being saved."), unsaved),
    adviceBanner(),
  ];
}

const advice = query("advice");
/** @type {Set<string>} */
const dismissed = new Set();

/** It is drawn from the present texts and lemmas, so it goes when its cause does. */
function adviceBanner() {
  const messages = (project.figures && advice()?.advice.filter((message) => !dismissed.has(message))) ?? [];
  return messages.map((message) => {
    const dismiss = () => {
      dismissed.add(message);
      redraw();
    };
    return el(
      "p.banner.advice",
      { "data-key": message },
      el("span.grow", {}, el("strong", {}, "Please check: "), withoutOptions(message)),
      button("✕", dismiss, { class: "quiet", "aria-label": "Dismiss" }),
    );
  });
}

/** @param {string | null | undefined} store */
function savedState(store) {
  if (saving.waiting > 0) return el("span", {}, store ? "Saving…" : "Sending…");
  if (saving.hasFailed) return el("strong.unsaved", {}, "Your last change may not have been saved");
  return store && el("span", { title: store }, "Saved in ", el("bdi", {}, store.split(/[\\/]/).at(-1)));
}

export function figuresLine() {
  const { figures, status, isConnected } = project;
  const facts = figures && [
    counted(figures.verses, "verse"),
    counted(figures.lemmas, "lemma"),
    counted(figures.slots, "slot"),
    figures.cells > 0 &&
      `${percent(figures.coverage)} of ${counted(figures.cells, "form")} found in the texts`,
    figures.cells > 0 && figures.macro !== undefined && `${figures.macro.toFixed(1)}% accurate`,
  ];
  return [
    el("span.grow", {}, facts?.filter(Boolean).join(" · ")),
    savedState(status?.store),
    el(isConnected ? "span.live" : "span", {}, isConnected ? "● Live" : "○ Reconnecting"),
  ];
}
