// Reading example tables, and showing how they were read before they take effect.

/** @import { Example } from "../core/types.js" */
import { Refusal, request } from "../core/api.js";
import { el } from "../core/dom.js";
import { setExamples } from "../core/edits.js";
import { complain } from "../core/notices.js";
import { hint } from "../parts/controls.js";
import { ask } from "../parts/dialog.js";
import { counted, word } from "../parts/text.js";
import { askEncoding, askOption } from "./choices.js";

/** The most lemmas and slots that the preview shows. */
const [LEMMAS, SLOTS] = [5, 200];

export function chooseExamples() {
  const input = /** @type {HTMLInputElement} */ (el("input", { type: "file", multiple: true }));
  input.addEventListener("change", () => takeExampleFiles([...(input.files ?? [])]));
  input.click();
}

/** @param {File[]} files */
export async function takeExampleFiles(files) {
  for (const file of files) {
    const bytes = await file.arrayBuffer().catch(complain);
    if (bytes) await takeExamples(file.name, bytes);
  }
}

/**
 * @param {string} name
 * @param {string | ArrayBuffer} contents
 * @returns {Promise<boolean>} Whether they were added.
 */
export async function takeExamples(name, contents) {
  const read = await preview(name, contents).catch(complain);
  if (!read) return false;
  const notes = read.warnings.map((warning) => hint(warning));
  const answer = await ask("Is this read right?", [notes, table(read.examples)], "Add");
  return answer !== undefined && setExamples(read.examples);
}

/**
 * @param {string} name
 * @param {string | ArrayBuffer} body
 * @returns {Promise<{ examples: Example[], warnings: string[] } | undefined>} Nothing if the user gives up.
 */
async function preview(name, body) {
  /** @type {Record<string, string[]>} */
  const options = {};
  for (;;) {
    try {
      return await (
        await request("files/examples/preview", { name, ...options }, { method: "POST", body })
      ).json();
    } catch (error) {
      if (
        typeof body === "string" ||
        !(error instanceof Refusal && ["choice", "encoding"].includes(error.code))
      )
        throw error;
      const values = await (error.option ? askOption(error) : askEncoding(name, body));
      if (!values) return undefined;
      options[error.option || "encoding"] = values;
    }
  }
}

/** @param {Example[]} cells */
function table(cells) {
  const lemmas = [...new Set(cells.map((cell) => cell.lemma))];
  const slots = [...new Set(cells.map((cell) => cell.slot))];
  const forms = new Map(cells.map((cell) => [`${cell.lemma}\t${cell.slot}`, cell.forms.join(" / ") || "–"]));
  const shown = lemmas.slice(0, LEMMAS);
  const row = (/** @type {string} */ slot) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, el("bdi", {}, slot)),
      shown.map((lemma) => el("td", {}, word(forms.get(`${lemma}\t${slot}`) ?? ""))),
    );
  const head = shown.map((lemma) => el("th", { scope: "col" }, word(lemma)));
  return el(
    "div",
    { tabindex: 0, role: "group", "aria-label": "The cells" },
    hint(`${counted(lemmas.length, "lemma")} and ${counted(slots.length, "slot")}.`),
    el(
      "table.grammar",
      {},
      el("tr", {}, el("th", { scope: "col" }, "Slot"), head),
      slots.slice(0, SLOTS).map(row),
    ),
  );
}
