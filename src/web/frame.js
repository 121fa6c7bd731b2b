// What surrounds every view: the tabs, the banners and the figures.

import { el } from "./core/dom.js";
import { project } from "./core/project.js";
import { exportTables } from "./files/export.js";
import { chooseFiles } from "./files/intake.js";
import { button } from "./parts/controls.js";
import { counted, percent } from "./parts/text.js";

const TABS = [
  ["tables", "Tables"],
  ["texts", "Texts"],
  ["lemmas", "Lemmas"],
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
    ),
  ];
}

export function banners() {
  const lost = " Reconnecting… What you see may be out of date, and changes cannot be made meanwhile.";
  const unsaved = [
    " Texts, lemmas and corrections added here are lost when morphflow stops. To keep them, start it with ",
    el("code", {}, "--store project.db"),
    ".",
  ];
  return [
    !project.isConnected &&
      el("p.banner.lost", { "data-key": "lost" }, el("strong", {}, "morphflow is not answering."), lost),
    project.status?.store === null &&
      el("p.banner", {}, el("strong", {}, "Your work is not being saved."), unsaved),
  ];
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
  const store = status?.store;
  return [
    el("span.grow", {}, facts?.filter(Boolean).join(" · ")),
    store && el("span", { title: store }, "Saved in ", el("bdi", {}, store.split(/[\\/]/).at(-1))),
    el(isConnected ? "span.live" : "span", {}, isConnected ? "● Live" : "○ Reconnecting"),
  ];
}
