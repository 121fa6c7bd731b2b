// Sending files to the service, and reporting what it made of them.

/** @import { Receipt } from "../core/types.js" */
/** @import { Options } from "./choices.js" */
import { Refusal } from "../core/api.js";
import { removeDocument } from "../core/edits.js";
import { during, messageOf, tell, warn } from "../core/notices.js";
import { project } from "../core/project.js";
import { save } from "../core/saving.js";
import { counted, word } from "../parts/text.js";
import { askEncoding, askOption, tiersIn } from "./choices.js";
import { Folder } from "./folders.js";

/**
 * @typedef {"corpus" | "lemmas" | "translation"} Role
 * @typedef {{ file: File, role: Role, options?: Options }} Upload
 */

/** @type {Role[]} Lemmas are read in the light of the texts, and a translation is paired with them. */
const ROLES = ["corpus", "lemmas", "translation"];

/** @param {Upload[]} uploads */
export async function uploadAll(uploads) {
  const read = { corpus: 0, lemmas: 0, translation: 0 };
  /** @type {Options} What the user has chosen for earlier files, which later ones often need too. */
  const habits = {};
  /** @type {Upload[]} Those whose tier was picked for them. */
  const guessed = [];
  for (const upload of ROLES.flatMap((role) => uploads.filter((upload) => upload.role === role))) {
    const { name } = upload.file;
    try {
      const receipt = await send(upload, habits);
      if (!receipt) break;
      read[upload.role] += receipt.read ?? 0;
      // The banner has the advice on the project as a whole.
      const warnings = receipt.warnings.filter((warning) => !receipt.advice?.includes(warning));
      if (receipt.read === 0) warnings.push(`${name}: nothing was found in it`);
      if (tiersIn(warnings).length > 0) guessed.push(upload);
      warn(name, "Read, but please check", warnings, offerFor(upload, warnings, guessed));
    } catch (error) {
      const message = messageOf(error);
      warn(name, "Not read", [message.includes(name) ? message : `${name}: ${message}`]);
    }
  }
  const amounts = [
    read.corpus && counted(read.corpus, "verse"),
    read.lemmas && counted(read.lemmas, "lemma"),
    read.translation && `the translation of ${counted(read.translation, "verse")}`,
  ];
  if (amounts.some(Boolean)) tell(`Read ${amounts.filter(Boolean).join(" and ")}.`);
}

/**
 * Another way to read the file, where the reader made a choice by itself.
 * @param {Upload} upload
 * @param {string[]} warnings
 * @param {Upload[]} guessed
 */
function offerFor(upload, warnings, guessed) {
  if (guessed.includes(upload))
    return { label: "Read another tier…", run: () => rereadTiers(guessed, warnings) };
  if (!warnings.some((warning) => warning.includes("--as-written"))) return undefined;
  const run = async () => {
    await removeDocument({ kind: "lexicon", name: upload.file.name, count: 0 });
    await uploadAll([{ ...upload, options: { as_written: ["true"] } }]);
  };
  return { label: "Read it as written", run };
}

/**
 * @param {Upload[]} uploads
 * @param {string[]} warnings
 */
async function rereadTiers(uploads, warnings) {
  const choices = tiersIn(warnings).map((value) => ({ value, label: value }));
  const tier = await askOption({
    message: "They take the place of the one that was read.",
    option: "tier",
    choices,
  });
  if (tier?.length) await uploadAll(uploads.map((upload) => ({ ...upload, options: { tier } })));
}

/**
 * Sends one file, as often as it takes to settle how it is to be read.
 * @param {Upload} upload
 * @param {Options} habits
 * @returns {Promise<Receipt | undefined>} Nothing if the user gives up.
 */
async function send({ file, role, options: first }, habits) {
  const limit = project.status?.limits.file_bytes ?? Infinity;
  if (file.size > limit) throw new Error(`it is over ${limit / 2 ** 20} MiB; split it into smaller files`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("it cannot be opened");
  });
  /** @type {Options} */
  const options = { ...first, part: file instanceof Folder ? file.parts : [] };
  for (;;) {
    try {
      const sending = save(`files/${role}`, { name: file.name, ...options }, bytes);
      return await during(["Reading ", word(file.name), "…"], sending);
    } catch (error) {
      if (!(error instanceof Refusal && ["choice", "encoding"].includes(error.code))) throw error;
      const option = error.option || "encoding";
      const question = () => (error.option ? askOption(error) : askEncoding(file.name, bytes));
      const values = (!options[option] && option !== "text" && habits[option]) || (await question());
      if (!values) return undefined;
      options[option] = habits[option] = values;
    }
  }
}
