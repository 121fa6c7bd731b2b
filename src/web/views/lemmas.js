// The given lemmas, and those that were discovered in the text.

/** @import { Discovery } from "../core/types.js" */
import { el } from "../core/dom.js";
import { addLemmas, removeLemmas } from "../core/edits.js";
import { address, select } from "../core/place.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { chooseFiles } from "../files/intake.js";
import { sortedLemmas } from "../grid/layout.js";
import { verdicts } from "../panels/lemma.js";
import { button, entryForm, growingList, hint, searchField, VERBATIM } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { documentRow, documents } from "../parts/documents.js";
import { gloss } from "../parts/lemmas.js";
import { alphabetically, linesOf, number, searchable, word } from "../parts/text.js";

const discoveries = query("discovered");
const [givenList, discoveredList] = [growingList(100), growingList(100)];
let search = "";

export function lemmasView() {
  const needle = searchable(search.trim());
  const matches = (/** @type {string} */ lemma) =>
    searchable(`${lemma}\n${project.glosses.get(lemma) ?? ""}`).includes(needle);
  const given = sortedLemmas().filter(matches);
  const discovered = (discoveries()?.discovered ?? []).filter(({ lemma }) => matches(lemma));
  discovered.sort((a, b) => a.round - b.round || b.weight - a.weight || alphabetically(a.lemma, b.lemma));
  const lexicons = documents()?.documents.filter(({ kind }) => kind === "lexicon") ?? [];
  const field = { name: "text", rows: 2, required: true, "aria-label": "New lemmas", ...VERBATIM };
  return el(
    "section.page",
    { "data-role": "lemmas" },
    el("h2", {}, "Lemmas"),
    entryForm(
      "add",
      (text) => addLemmas(linesOf(text)),
      el("textarea.word", { ...field, placeholder: "Type or paste dictionary forms, one a line" }),
      el("button.primary", {}, "Add lemmas"),
      button("Add from a file…", () => chooseFiles("lemmas")),
    ),
    lexicons.length > 0 &&
      el(
        "section.documents",
        {},
        el("h3", {}, "Lexicons and lists"),
        el(
          "ul.rows",
          {},
          lexicons.map((lexicon) => documentRow(lexicon)),
        ),
      ),
    el(
      "div.toolbar",
      {},
      searchField("Find a lemma", search, (text) => (search = text)),
      given.length > 1 &&
        button(`Remove ${needle ? "these" : "all"} ${number(given.length)}…`, () => removeAll(given)),
    ),
    el(
      "div.columns",
      {},
      el(
        "section",
        { id: "given" },
        el("h3", {}, `Yours (${number(given.length)})`),
        hint("Each has a row in the tables."),
        givenList(given, givenRow),
      ),
      el(
        "section",
        { id: "discovered" },
        el("h3", {}, `Discovered in the texts (${number(discovered.length)})`),
        hint("Guesses: words that seem to inflect like yours. Click one for its forms."),
        discoveredList(discovered, discoveredRow),
        project.figures?.discovered === 0 && el("p", {}, "None yet. They appear as the texts grow."),
      ),
    ),
  );
}

/** @param {string[]} lemmas */
async function removeAll(lemmas) {
  const question = hint("Their corrections are kept, and apply again if you add them back.");
  if (await ask(`Remove ${number(lemmas.length)} lemmas?`, question, "Remove")) await removeLemmas(lemmas);
}

/** @param {string} lemma */
function givenRow(lemma) {
  const found = [...(project.rows.get(lemma)?.values() ?? [])].filter((cell) => cell.count > 0).length;
  return el(
    "li",
    { "data-key": lemma },
    el("span.grow", {}, el("a", { href: address("paradigm", lemma) }, word(lemma)), " ", gloss(lemma)),
    el("span.hint", {}, `${found > 0 ? number(found) : "none"} found`),
    button("Remove", () => removeLemmas([lemma]), { class: "quiet", "aria-label": `Remove ${lemma}` }),
  );
}

/** @param {Discovery} discovery */
function discoveredRow({ lemma, round }) {
  return el(
    "li",
    { "data-key": lemma },
    el(
      "span.grow",
      {},
      button(word(lemma), () => select({ lemma }), { class: "link" }),
    ),
    el("span.hint", {}, `round ${round}`),
    verdicts(lemma, "quiet"),
  );
}
