// Saving the tables as a file.

import { el } from "../core/dom.js";
import { complain, during, tell } from "../core/notices.js";
import { project } from "../core/project.js";
import { orderedColumns } from "../grid/layout.js";
import { VERBATIM } from "../parts/controls.js";
import { ask, choiceList } from "../parts/dialog.js";
import { ruleText } from "../parts/slots.js";
import { download } from "./download.js";

/** @type {Record<string, [string, string] | undefined>} Plainer words than the command line's, in this order. */
const KNOWN = {
  xlsx: ["Excel workbook", "As on this page, with found, generated and confirmed forms told apart"],
  csv: ["Plain spreadsheet", "A row for each lemma and a column for each slot"],
  lift: ["FLEx lexicon (LIFT)", "The forms in fields of their own, added to your entries"],
  table: ["Text to read", "One paradigm after another"],
  hunspell: ["Spelling dictionary (Hunspell)", "For LibreOffice and other programs"],
  paralex: ["Paralex package", "For archiving and comparing paradigms"],
  lexc: ["Analyser (lexc)", "For foma and HFST"],
  conllu: ["Analysed text (CoNLL-U)", "The texts, with each word's lemma and features"],
  tsv: ["List of forms", "Lemma, form and slot between tabs, as in UniMorph"],
  json: ["JSON", "Every cell with its source, confidence and rule"],
};

const FORMS = [
  ["all", "All forms"],
  ["attested", "Found or confirmed"],
  ["confirmed", "Confirmed only"],
];
const LIFT_LAYOUTS = [
  ["fields", "Fields of their own"],
  ["variants", "Variants (allomorphs in FLEx)"],
];

/** As they were last chosen. */
const options = { language: "", forms: "all", lift_layout: "fields" };

/**
 * @param {string} label
 * @param {keyof options} name
 * @param {string[][]} choices
 */
function menu(label, name, choices) {
  const items = choices.map(([value, text]) =>
    el("option", { value, selected: value === options[name] }, text),
  );
  return el("label.field", {}, el("span.grow", {}, label), el("select", { name }, items));
}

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
    value: options.language,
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
  const fields = [
    menu("Which forms", "forms", FORMS),
    choiceList("radio", "format", choices),
    field,
    menu("In LIFT, the forms are", "lift_layout", LIFT_LAYOUTS),
  ];
  const answer = await ask("Export the tables", fields, "Download");
  if (!answer) return;
  const { format, ...chosen } = Object.fromEntries(answer);
  Object.assign(options, chosen);
  const columns = orderedColumns().map(({ slot }) => [slot.id, slot.name ?? ruleText(slot.id)]);
  const saving = download(
    "export",
    { format: `${format}`, ...options },
    { body: JSON.stringify({ columns }) },
  );
  await during("Exporting…", saving).then((name) => tell(`Exported ${name}.`), complain);
}
