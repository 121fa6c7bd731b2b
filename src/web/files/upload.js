// Sending files to the service, and reporting what it made of them.

/** @import { Receipt } from "../core/types.js" */
/** @import { Options } from "./choices.js" */
import { post, Refusal } from "../core/api.js";
import { during, messageOf, tell, warn } from "../core/notices.js";
import { project } from "../core/project.js";
import { counted, word } from "../parts/text.js";
import { askEncoding, askOption, tiersIn } from "./choices.js";

/**
 * @typedef {"corpus" | "lemmas"} Role
 * @typedef {{ file: File, role: Role, options?: Options }} Upload
 */

/** @param {Upload[]} uploads */
export async function uploadAll(uploads) {
  const read = { corpus: 0, lemmas: 0 };
  /** @type {[Set<string>, string[], Upload[]]} */
  const [warnings, failures, guessed] = [new Set(), [], []];
  /** @type {Options} What the user has chosen for earlier files, which later ones often need too. */
  const habits = {};
  for (const upload of uploads) {
    try {
      const receipt = await send(upload, habits);
      if (!receipt) break;
      read[upload.role] += receipt.read ?? 0;
      receipt.warnings.forEach((warning) => warnings.add(warning));
      if (receipt.read === 0) warnings.add(`${upload.file.name}: nothing was found in it`);
      if (tiersIn(receipt.warnings).length > 0) guessed.push(upload);
    } catch (error) {
      const message = messageOf(error);
      failures.push(message.includes(upload.file.name) ? message : `${upload.file.name}: ${message}`);
    }
  }
  const amounts = [
    read.corpus && counted(read.corpus, "verse"),
    read.lemmas && counted(read.lemmas, "lemma"),
  ];
  if (amounts.some(Boolean)) tell(`Read ${amounts.filter(Boolean).join(" and ")}.`);
  const offer = { label: "Read another tier…", run: () => reread(guessed, [...warnings]) };
  warn("Read, but please check", [...warnings], guessed.length > 0 ? offer : undefined);
  warn("Not read", failures);
}

/**
 * @param {Upload[]} uploads
 * @param {string[]} warnings
 */
async function reread(uploads, warnings) {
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
  if (file.size > limit)
    throw new Error(`it is over ${limit / 2 ** 20} MiB; split it, or give it to --corpus`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("it cannot be opened; if it is a folder, add the files in it");
  });
  const options = { ...first };
  for (;;) {
    try {
      const sending = post(`files/${role}`, { name: file.name, ...options }, bytes);
      return await during(["Reading ", word(file.name), "…"], sending);
    } catch (error) {
      if (!(error instanceof Refusal && ["choice", "encoding"].includes(error.code))) throw error;
      const option = error.option || "encoding";
      const question = () => (error.option ? askOption(error) : askEncoding(file.name, bytes));
      const values = (!options[option] && habits[option]) || (await question());
      if (!values) return undefined;
      options[option] = habits[option] = values;
    }
  }
}
