// The verses: adding, finding, editing and deleting them.

/** @import { Document, Verse } from "../core/types.js" */
import { get } from "../core/api.js";
import { el } from "../core/dom.js";
import { addVerses, deleteVerses, rewriteVerse } from "../core/edits.js";
import { complain } from "../core/notices.js";
import { query } from "../core/query.js";
import { focusSoon, redraw } from "../core/screen.js";
import { chooseFiles, chooseFolder } from "../files/intake.js";
import { button, entryForm, hint, searchField, VERBATIM } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { documentRow, documents, documentTitle } from "../parts/documents.js";
import { counted, linesOf, number } from "../parts/text.js";
import { citation, markedText, translations } from "../parts/verses.js";

const PAGE = 50;
/** A longer list of files, such as a Bible's books, starts folded. */
const FEW_FILES = 6;
const EXTENTS = [
  ["word", "Whole words"],
  ["start", "Start of a word"],
  ["end", "End of a word"],
  ["part", "Any part of a word"],
];

const verses = query("verses", { keepsLast: true });
let [search, extent, offset] = ["", "word", 0];
/** @type {string | undefined} The name of the one text to look in. */
let within;
/** @type {string | undefined} The id of the verse that is open for editing. */
let editing;

/**
 * Has the view list the verses of all texts that have this word.
 * @param {string} text
 */
export function findVerses(text) {
  [search, extent, within, offset] = [text, "word", undefined, 0];
}

/** @returns {Record<string, string>} */
function wanted() {
  return { q: search, match: extent, ...(within !== undefined && { text: within }) };
}

export function textsView() {
  const files = documents()?.documents.filter(({ kind }) => kind !== "lexicon");
  if (files && !files.some(({ kind, name }) => kind === "text" && name === within)) within = undefined;
  const { total = 0, verses: page } = verses({ ...wanted(), offset, limit: PAGE }) ?? {};
  if (offset > 0 && offset >= total) turnTo(total - 1);
  const field = { name: "text", rows: 3, required: true, "aria-label": "New verses" };
  return el(
    "section.page",
    { "data-role": "corpus" },
    el("h2", {}, "Texts"),
    entryForm(
      "add",
      (text) => addVerses(linesOf(text)),
      el("textarea.word", {
        ...field,
        ...VERBATIM,
        placeholder: "Type or paste text, with a verse or sentence a line",
      }),
      el("button.primary", {}, "Add verses"),
      button("Add from files…", () => chooseFiles("corpus")),
      button("Add a folder…", chooseFolder),
      button("Add a translation…", () => chooseFiles("translation"), {
        disabled: !files?.length,
        title: "The same verses in a language that you know, to be shown under each",
      }),
    ),
    files && files.length > 0 && fileList(files),
    el(
      "div.toolbar",
      {},
      searchField("Find a word or reference", search, (text) => ([search, offset] = [text, 0])),
      extentMenu(),
      search.trim() && total > 1 && button(`Delete these ${number(total)}…`, deleteFound),
      total > 0 && pager(total),
    ),
    el("ul.rows.verses", {}, page?.map(verseRow)),
    page?.length === 0 && hint(search ? "No verse matches." : "There are no verses yet."),
  );
}

/** @param {Document[]} files */
function fileList(files) {
  const rows = files.map((file) => {
    const isChosen = within === file.name;
    const choose = () => {
      [within, offset] = [isChosen ? undefined : file.name, 0];
      redraw();
    };
    const looks = { class: "link", "aria-pressed": `${isChosen}`, title: "Show only this text's verses" };
    return documentRow(
      file,
      file.kind === "text" ? button(el("bdi", {}, documentTitle(file)), choose, looks) : undefined,
    );
  });
  const [title, list] = [`Loaded files (${number(files.length)})`, el("ul.rows", {}, rows)];
  return files.length > FEW_FILES
    ? el("details.documents", {}, el("summary", {}, title), list)
    : el("section.documents", {}, el("h3", {}, title), list);
}

function extentMenu() {
  /** @param {InputEvent} event */
  function oninput(event) {
    [extent, offset] = [/** @type {HTMLSelectElement} */ (event.currentTarget).value, 0];
    redraw();
  }
  const options = EXTENTS.map(([value, label]) => el("option", { value, selected: value === extent }, label));
  return el("select", { "aria-label": "Match", oninput }, options);
}

/** @param {number} place */
function turnTo(place) {
  offset = Math.max(Math.floor(place / PAGE), 0) * PAGE;
  redraw();
}

/** @param {number} total */
function pager(total) {
  const end = Math.min(offset + PAGE, total);
  return el(
    "div.pager",
    {},
    el(
      "span.hint",
      { role: "status" },
      `${number(offset + 1)}–${number(end)} of ${counted(total, "verse")}`,
      within !== undefined && ` in ${within || "no file"}`,
    ),
    total > PAGE && [
      button("First", () => turnTo(0), { disabled: offset === 0 }),
      button("Previous", () => turnTo(offset - PAGE), { disabled: offset === 0 }),
      button("Next", () => turnTo(end), { disabled: end === total }),
      button("Last", () => turnTo(total - 1), { disabled: end === total }),
    ],
  );
}

/** @param {Verse} verse */
function verseRow(verse) {
  const open = () => {
    editing = verse.id;
    focusSoon(".verses textarea");
  };
  return el(
    "li",
    { "data-key": verse.id },
    el("bdi.reference", {}, citation(verse)),
    editing === verse.id
      ? editor(verse)
      : [
          el("div.grow", {}, markedText(verse), translations(verse)),
          button("Edit", open, { class: "quiet", "aria-label": `Edit ${citation(verse)}` }),
          button("Delete", () => deleteVerses([verse]), {
            class: "quiet",
            "aria-label": `Delete ${citation(verse)}`,
          }),
        ],
  );
}

/** @param {Verse} verse */
function editor(verse) {
  const close = () => {
    editing = undefined;
    focusSoon(`.verses [data-key="${CSS.escape(verse.id)}"] button`);
  };
  const save = async (/** @type {string} */ text) => {
    if (await rewriteVerse(verse, text)) close();
    return false;
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => event.key !== "Escape" || close();
  const field = { name: "text", rows: 3, required: true, "aria-label": "The verse", onkeydown, ...VERBATIM };
  return entryForm(
    verse.id,
    save,
    el("textarea.word", field, verse.text),
    el("button.primary", {}, "Save"),
    button("Cancel", close),
  );
}

async function deleteFound() {
  /** @type {Verse[]} */
  const found = [];
  const parameters = wanted();
  for (let total = 1; found.length < total;) {
    const page = await get("verses", { ...parameters, offset: found.length, limit: 10_000 }).catch(complain);
    if (!page) return;
    found.push(...page.verses);
    total = page.total;
  }
  const question = hint("These are all the verses that match your search, on every page.");
  if (await ask(`Delete ${counted(found.length, "verse")}?`, question, "Delete")) await deleteVerses(found);
}
