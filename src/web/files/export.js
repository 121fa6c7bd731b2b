// Saving the tables as a file.

import { request } from "../core/api.js";
import { el } from "../core/dom.js";
import { complain, during, tell } from "../core/notices.js";
import { project } from "../core/project.js";
import { VERBATIM } from "../parts/controls.js";
import { ask, choiceList } from "../parts/dialog.js";

/** @type {Record<string, [string, string] | undefined>} Plainer words than the command line's, in this order. */
const KNOWN = {
  csv: ["Spreadsheet", "A row for each lemma and a column for each slot"],
  lift: ["FLEx lexicon (LIFT)", "The forms as variants of their entries"],
  table: ["Text to read", "One paradigm after another"],
  hunspell: ["Spelling dictionary (Hunspell)", "For LibreOffice and other programs"],
  paralex: ["Paralex package", "For archiving and comparing paradigms"],
  tsv: ["List of forms", "Lemma, form and slot between tabs, as in UniMorph"],
  json: ["JSON", "Every cell with its source, confidence and rule"],
};

let language = "";

export async function exportTables() {
  const order = [
    ...new Set([...Object.keys(KNOWN), ...(project.status?.formats ?? []).map(({ name }) => name)]),
  ];
  const choices = order.flatMap((value) => {
    const format = project.status?.formats.find(({ name }) => name === value);
    const [label, detail] = KNOWN[value] ?? [value, format?.description];
    return format ? [{ value, label: `${label} · .${format.extension}`, detail }] : [];
  });
  const code = el("input", {
    name: "language",
    value: language,
    size: 10,
    placeholder: "such as es",
    pattern: "[\\w\\-]*",
    ...VERBATIM,
  });
  const field = el(
    "label.field",
    {},
    el("span.grow", {}, "Language code, for LIFT, Hunspell and Paralex"),
    code,
  );
  const answer = await ask("Export the tables", [choiceList("radio", "format", choices), field], "Download");
  if (!answer) return;
  language = `${answer.get("language")}`;
  await during("Exporting…", download(`${answer.get("format")}`)).catch(complain);
}

/**
 * Fetched first, since a plain link would save a refusal as if it were the tables.
 * @param {string} format
 */
async function download(format) {
  const response = await request("export", { format, language });
  const name = response.headers.get("content-disposition")?.match(/filename="(.+)"/)?.[1] ?? "paradigms";
  const href = URL.createObjectURL(await response.blob());
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  tell(`Exported ${name}.`);
}
