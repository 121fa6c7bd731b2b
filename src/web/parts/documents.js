// The files that are loaded, each of which can be removed.

/** @import { Content } from "../core/dom.js" */
/** @import { Document } from "../core/types.js" */
import { el } from "../core/dom.js";
import { removeDocument } from "../core/edits.js";
import { query } from "../core/query.js";
import { button, hint } from "./controls.js";
import { ask } from "./dialog.js";
import { counted } from "./text.js";

const CONSEQUENCES = {
  text: "Its verses leave the project, with any edits made to them here.",
  translation: "It is no longer shown under the verses.",
  lexicon: "Its lemmas and glosses leave the project, except those that another lexicon has too.",
};

export const documents = query("documents");

/** @param {Document} document */
export function documentTitle({ name }) {
  return name || "Verses from no file";
}

/**
 * @param {Document} document
 * @param {Content} [title] In place of its plain name.
 */
export function documentRow(document, title) {
  const { kind, name, count } = document;
  const amount = counted(count, kind === "lexicon" ? "lemma" : "verse");
  const remove = async () => {
    const about = hint(`${CONSEQUENCES[kind]} Your corrections are kept, and so is the file itself.`);
    if (await ask(`Remove ${documentTitle(document)}?`, about, "Remove")) await removeDocument(document);
  };
  return el(
    "li",
    { "data-key": `${kind} ${name}` },
    el("span.grow", {}, title ?? el("bdi", {}, documentTitle(document))),
    el("span.hint", {}, kind === "translation" ? `translates ${amount}` : amount),
    button("Remove…", remove, { class: "quiet", "aria-label": `Remove ${documentTitle(document)}` }),
  );
}
