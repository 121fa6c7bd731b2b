// The verses: adding, finding, editing and deleting them.

/** @import { Verse } from "../core/types.js" */
import { get } from "../core/api.js";
import { el } from "../core/dom.js";
import { addVerses, deleteVerses, rewriteVerse } from "../core/edits.js";
import { complain } from "../core/notices.js";
import { query } from "../core/query.js";
import { focusSoon, redraw } from "../core/screen.js";
import { chooseFiles } from "../files/intake.js";
import { button, entryForm, hint, searchField, VERBATIM } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { counted, linesOf, number } from "../parts/text.js";

const PAGE = 50;

const verses = query("verses", { keepsLast: true });
let [search, offset] = ["", 0];
/** @type {string | undefined} The id of the verse that is open for editing. */
let editing;

/**
 * Has the view list the verses with this text or id.
 * @param {string} text
 */
export function findVerses(text) {
  [search, offset] = [text, 0];
}

export function textsView() {
  const { total = 0, verses: page } = verses({ q: search, offset, limit: PAGE }) ?? {};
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
    ),
    el(
      "div.toolbar",
      {},
      searchField("Find a word or reference", search, findVerses),
      search.trim() && total > 1 && button(`Delete these ${number(total)}…`, deleteFound),
      total > 0 && pager(total),
    ),
    el("ul.rows.verses", {}, page?.map(verseRow)),
    page?.length === 0 && hint(search ? "No verse matches." : "There are no verses yet."),
  );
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
    el("span.hint", { role: "status" }, `${number(offset + 1)}–${number(end)} of ${counted(total, "verse")}`),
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
    el("bdi.reference", {}, verse.id),
    editing === verse.id
      ? editor(verse)
      : [
          el("p.word.grow", { dir: "auto", lang: "" }, verse.text),
          button("Edit", open, { class: "quiet", "aria-label": `Edit ${verse.id}` }),
          button("Delete", () => deleteVerses([verse]), {
            class: "quiet",
            "aria-label": `Delete ${verse.id}`,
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
  const q = search;
  for (let total = 1; found.length < total;) {
    const page = await get("verses", { q, offset: found.length, limit: 10_000 }).catch(complain);
    if (!page) return;
    found.push(...page.verses);
    total = page.total;
  }
  const question = hint("These are all the verses that match your search, on every page.");
  if (await ask(`Delete ${counted(found.length, "verse")}?`, question, "Delete")) await deleteVerses(found);
}
