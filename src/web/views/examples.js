// Example tables: giving them, which to get next, and the slots that they lack.

/** @import { Example, Suggestion } from "../core/types.js" */
import { el } from "../core/dom.js";
import { removeExamples, setExamples } from "../core/edits.js";
import { project } from "../core/project.js";
import { query } from "../core/query.js";
import { chooseExamples, takeExamples } from "../files/examples.js";
import { orderedColumns } from "../grid/layout.js";
import { button, entryForm, growingList, hint, VERBATIM } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { gloss, shownPair } from "../parts/lemmas.js";
import { slotTitle } from "../parts/slots.js";
import { counted, word } from "../parts/text.js";

const PLACEHOLDER = "hablar | present | past\n1sg | hablo | hablé\n3sg | habla | habló";

const [examples, suggestions] = [query("examples"), query("suggestions")];
const [tableList, slotList] = [growingList(50), growingList(10)];

export function examplesView() {
  const cells = examples()?.examples ?? [];
  const { lemmas = [], slots = [] } = suggestions({ limit: 3 }) ?? {};
  const given = [...new Set(cells.map((cell) => cell.lemma))];
  const field = { name: "text", rows: 6, required: true, "aria-label": "An example table", ...VERBATIM };
  return el(
    "section.page",
    { "data-role": "examples" },
    el("h2", {}, "Example tables"),
    hint(
      "Paste one lemma's table from a grammar or a spreadsheet, or type it with | between the columns. Its headings name the slots, and all other lemmas follow it. Write / between alternatives, and a dash where there is no form.",
    ),
    entryForm(
      "paste",
      (_, text) => takeExamples("the table", text),
      el("textarea.word", { ...field, placeholder: PLACEHOLDER }),
      el("button.primary", {}, "Read the table…"),
      button("Add from a file…", chooseExamples),
    ),
    el(
      "div.columns",
      {},
      el(
        "section",
        { id: "example-tables" },
        el("h3", {}, `Yours (${given.length})`),
        given.length === 0 && hint("None yet. Until there is one, the slots are guessed from the texts."),
        tableList(given, (lemma) => tableRow(lemma, cells)),
      ),
      el(
        "section",
        { id: "wanted-tables" },
        el("h3", {}, "The best to ask for next"),
        hint("Their tables would teach the most about the other lemmas."),
        el(
          "ol.rows",
          {},
          lemmas.map((lemma) => wantedRow(lemma, cells)),
        ),
      ),
    ),
    slots.length > 0 &&
      el(
        "section",
        { id: "suggested-slots" },
        el("h3", {}, "In the texts, but not in your examples"),
        hint("Name one to add it to the tables, with the forms shown as its examples."),
        slotList(slots, suggestionRow),
      ),
  );
}

/**
 * @param {string} lemma
 * @param {Example[]} cells
 */
function tableRow(lemma, cells) {
  const own = cells.filter((cell) => cell.lemma === lemma);
  return el(
    "li",
    { "data-key": lemma },
    el("span.grow", {}, word(lemma), " ", gloss(lemma)),
    el("span.hint", {}, counted(own.length, "cell")),
    button("Edit…", () => editTable(lemma, own), {
      class: "quiet",
      "aria-label": `Edit the table of ${lemma}`,
    }),
    button("Remove", () => removeExamples(own), {
      class: "quiet",
      "aria-label": `Remove the table of ${lemma}`,
    }),
  );
}

/**
 * @param {string} lemma
 * @param {Example[]} cells
 */
function wantedRow(lemma, cells) {
  return el(
    "li",
    { "data-key": lemma },
    el("span.grow", {}, word(lemma), " ", gloss(lemma)),
    cells.length > 0 &&
      button("Fill in…", () => editTable(lemma, []), { "aria-label": `Fill in the table of ${lemma}` }),
  );
}

/**
 * Asks for a form in each slot. A new table starts from the present guesses.
 * @param {string} lemma
 * @param {Example[]} own
 */
async function editTable(lemma, own) {
  const slots = orderedColumns().map(({ slot }) => slot);
  const fields = slots.map((slot) => {
    const forms = own.find((cell) => cell.slot === slot.id)?.forms;
    const guess = own.length === 0 ? project.rows.get(lemma)?.get(slot.id)?.form : "";
    const value = forms ? forms.join(" / ") || "–" : guess;
    return el(
      "label.field",
      {},
      el("span.grow", {}, slotTitle(slot)),
      el("input.word", { name: "form", value, ...VERBATIM }),
    );
  });
  const note = hint("All that stands here is taken as right. Empty a field that you are not sure of.");
  const answer = await ask(`The table of ${lemma}`, [note, fields], "Save");
  if (!answer) return;
  const typed = answer
    .getAll("form")
    .map((text, place) => ({ slot: slots[place].id, text: `${text}`.trim() }));
  const cells = typed
    .filter(({ text }) => text)
    .map(({ slot, text }) => ({ lemma, slot, forms: formsIn(text) }));
  const emptied = own.filter((cell) => typed.some(({ slot, text }) => slot === cell.slot && !text));
  await setExamples(cells, emptied);
}

/** @param {string} text */
function formsIn(text) {
  return text
    .split("/")
    .map((form) => form.trim())
    .filter((form) => !/^\p{Pd}*$/u.test(form));
}

/** @param {Suggestion} suggestion */
function suggestionRow({ slot, forms }) {
  const add = (/** @type {string} */ name) => {
    const taken = [...project.slots.values()].some((other) => [other.id, other.name].includes(name));
    if (!taken) return setExamples(forms.map(({ lemma, word }) => ({ lemma, slot: name, forms: [word] })));
    return ask("That name is taken", hint("Another slot is called so. Choose another name."), "OK").then(
      () => false,
    );
  };
  const label = `A name for the slot of ${forms[0].word}`;
  return el(
    "li",
    { "data-key": slot },
    el(
      "span.grow",
      {},
      forms.map((pair) => el("div", {}, shownPair(pair))),
    ),
    entryForm(
      slot,
      add,
      el("input", {
        name: "text",
        required: true,
        placeholder: "Its name",
        "aria-label": label,
        ...VERBATIM,
      }),
      el("button", {}, "Add the slot"),
    ),
  );
}
