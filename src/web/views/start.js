// The first thing that an empty project shows.

/** @import { Role } from "../files/upload.js" */
import { el } from "../core/dom.js";
import { loadSample } from "../core/edits.js";
import { project } from "../core/project.js";
import { chooseFiles, chooseFolder } from "../files/intake.js";
import { button, hint } from "../parts/controls.js";
import { findLemmas } from "../parts/proposals.js";
import { counted } from "../parts/text.js";

export function startView() {
  const { verses = 0, lemmas = 0 } = project.figures ?? {};
  const texts = "Plain text with a sentence a line, a Paratext folder, FLEx, ELAN, Toolbox, Praat or Word.";
  const words = "Dictionary forms of one part of speech: a list, a spreadsheet, FLEx (LIFT) or Toolbox.";
  return el(
    "section.page.start",
    {},
    el("h2", {}, "From texts to inflection tables"),
    el(
      "p",
      {},
      "Give morphflow texts in your language and a list of lemmas. It finds their forms, fills the gaps by analogy, and learns from your corrections.",
    ),
    el(
      "div.columns",
      {},
      dropZone("corpus", "1. Texts", texts, verses > 0 && counted(verses, "verse"), "#texts"),
      dropZone("lemmas", "2. Lemmas", words, lemmas > 0 && counted(lemmas, "lemma"), "#lemmas"),
    ),
    verses > 0 &&
      lemmas === 0 &&
      el("p", {}, "No lemma list? ", button("Find lemmas in the texts", findLemmas)),
    el(
      "p",
      {},
      "Do you have a few tables from a grammar? ",
      el("a", { href: "#examples" }, "Give them as examples"),
      ": they name the slots, and far more forms come out right.",
    ),
    verses + lemmas === 0 &&
      el(
        "p",
        {},
        "Nothing at hand? ",
        button("Load the Spanish sample", () => loadSample(false)),
      ),
  );
}

/**
 * @param {Role} role
 * @param {string} title
 * @param {string} formats
 * @param {string | false} present What the project already has.
 * @param {string} view Where such things are typed.
 */
function dropZone(role, title, formats, present, view) {
  const label = role === "corpus" ? "Choose texts" : "Choose a lemma list";
  return el(
    `div.card.zone${present ? ".done" : ""}`,
    { "data-role": role },
    el("h3", {}, title),
    hint(formats),
    el("p.state", {}, present ? `✓ ${present}` : "Drop files here"),
    el(
      "p",
      {},
      button(label, () => chooseFiles(role), { class: !present && "primary" }),
      role === "corpus" && [" ", button("Choose a folder", chooseFolder)],
      " or ",
      el("a", { href: view }, "paste them"),
    ),
  );
}
