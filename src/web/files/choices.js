// The questions that a file can raise: which tier, part of speech, column or encoding.

/** @import { Refusal } from "../core/api.js" */
import { hint } from "../parts/controls.js";
import { ask, choiceList } from "../parts/dialog.js";
import { word } from "../parts/text.js";

/** @typedef {Record<string, string[]>} Options The reading options of an upload. */

/** @type {Record<string, string | undefined>} */
const QUESTIONS = {
  tier: "Which tiers hold the text?",
  pos: "Which part of speech?",
  column: "Which column holds the lemmas?",
  text_column: "Which column holds the text?",
  sheet: "Which sheet?",
  language_id: "Which language?",
  text: "Which text does it translate?",
};

const ENCODINGS = [
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["koi8-r", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["windows-1258", "Vietnamese"],
  ["windows-874", "Thai"],
  ["macintosh", "Old Macintosh"],
];

/** @param {Pick<Refusal, "message" | "option" | "choices">} need */
export async function askOption({ message, option, choices }) {
  const list = choiceList(["tier", "pos"].includes(option) ? "checkbox" : "radio", "value", choices);
  const answer = await ask(QUESTIONS[option] ?? "Which one?", [hint(message), list], "Read");
  return answer?.getAll("value").map(String);
}

/**
 * Shows a line of the file in each code page, since people know their language better than their encodings.
 * @param {string} name
 * @param {ArrayBuffer} contents
 */
export async function askEncoding(name, contents) {
  const bytes = new Uint8Array(contents);
  const odd = Math.max(
    bytes.findIndex((byte) => byte > 127),
    0,
  );
  const start = Math.max(bytes.lastIndexOf(10, odd) + 1, odd - 20);
  const choices = ENCODINGS.map(([value, region]) => {
    const [line] = new TextDecoder(value).decode(bytes.subarray(start, start + 60)).split(/[\r\n]/);
    return { value, label: word(line), detail: `${region} (${value})` };
  });
  const about = hint(
    word(name),
    " is not in Unicode. If no line looks right, save it as UTF-8 and add it again.",
  );
  const answer = await ask(
    "Which of these looks right?",
    [about, choiceList("radio", "value", choices)],
    "Read",
  );
  return answer?.getAll("value").map(String);
}

/**
 * The tiers that a reader names when it has picked one by itself.
 * @param {string[]} warnings
 */
export function tiersIn(warnings) {
  return [
    ...new Set(
      warnings.flatMap(
        (warning) => warning.match(/--tier (?:chooses among|one of:) (.+)/)?.[1].split(", ") ?? [],
      ),
    ),
  ];
}
