// Getting files from the user, by dropping or by choosing, and learning what each is for.

/** @import { Role } from "./upload.js" */
import { el } from "../core/dom.js";
import { complain } from "../core/notices.js";
import { ask } from "../parts/dialog.js";
import { linesOf } from "../parts/text.js";
import { takeExampleFiles } from "./examples.js";
import { droppedFiles, Folder, inChosenFolder } from "./folders.js";
import { uploadAll } from "./upload.js";

/** @param {Role} [role] Without it, the user is asked about each file. */
export function chooseFiles(role) {
  const input = /** @type {HTMLInputElement} */ (el("input", { type: "file", multiple: true }));
  input.addEventListener("change", () => takeIn([...(input.files ?? [])], role));
  input.click();
}

export function chooseFolder() {
  const input = /** @type {HTMLInputElement} */ (el("input", { type: "file", webkitdirectory: true }));
  const take = async () => takeIn(inChosenFolder([...(input.files ?? [])]), "corpus");
  input.addEventListener("change", () => take().catch(complain));
  input.click();
}

/** Takes files dropped anywhere. An element's `data-role` says what those dropped on it are for. */
export function acceptDrops() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  const zoneOf = (/** @type {DragEvent} */ { target }) =>
    target instanceof Element ? target.closest("[data-role]") : null;
  const unmark = () => document.querySelector(".dropping")?.classList.remove("dropping");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    unmark();
    (zoneOf(event) ?? document.querySelector("main"))?.classList.add("dropping");
  });
  document.addEventListener("dragleave", unmark);
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    unmark();
    const role = /** @type {Role | "examples" | undefined} */ (zoneOf(event)?.getAttribute("data-role"));
    const take = (/** @type {File[]} */ files) =>
      role === "examples" ? takeExampleFiles(files) : takeIn(files, role);
    if (event.dataTransfer) void droppedFiles(event.dataTransfer).then(take, complain);
  });
}

/**
 * @param {File[]} files
 * @param {Role | undefined} role
 */
async function takeIn(files, role) {
  const guesses = await Promise.all(files.map(likelyRole));
  // A Bible taken for a list of lemmas would be a chore to remove, so a doubt is put to the user.
  const isClear = role === "translation" || guesses.every((guess) => guess === role);
  const roles = role && isClear ? files.map(() => role) : await confirmRoles(files, guesses);
  if (!roles) return;
  await uploadAll(
    roles.flatMap((role, index) => (role === "examples" ? [] : [{ file: files[index], role }])),
  );
  await takeExampleFiles(files.filter((_, index) => roles[index] === "examples"));
}

/**
 * @param {File} file
 * @returns {Promise<Role>}
 */
async function likelyRole(file) {
  if (file instanceof Folder) return "corpus";
  const start = await file
    .slice(0, 8000)
    .text()
    .catch(() => "");
  if (/\.(lift|zip|csv|tsv|xlsx|ods|dic)$/i.test(file.name) || /^\\lx /m.test(start)) return "lemmas";
  if (/\.(docx|odt|textgrid)$/i.test(file.name)) return "corpus";
  const lines = linesOf(start);
  const isList = !/^\s*[<\\#]/.test(start) && lines.join(" ").split(/\s+/).length < 2.5 * lines.length;
  return isList ? "lemmas" : "corpus";
}

/**
 * @param {File[]} files
 * @param {Role[]} guesses
 */
async function confirmRoles(files, guesses) {
  const rows = files.map((file, index) => {
    const options = [
      el("option", { value: "corpus" }, "Text"),
      el("option", { value: "lemmas", selected: guesses[index] === "lemmas" }, "Lemmas"),
      el("option", { value: "translation" }, "Translation of a text"),
      el("option", { value: "examples" }, "Example tables"),
    ];
    return el("label.field", {}, el("bdi.grow", {}, file.name), el("select", { name: "role" }, options));
  });
  const answer = await ask(
    files.length === 1 ? "What is in this file?" : "What is in these files?",
    rows,
    "Add",
  );
  return /** @type {(Role | "examples")[] | undefined} */ (answer?.getAll("role"));
}
