// Saving what the service makes as a file.

/** @import { Parameters } from "../core/api.js" */
import { request } from "../core/api.js";
import { el } from "../core/dom.js";
import { complain, during, tell } from "../core/notices.js";
import { project } from "../core/project.js";

/**
 * Fetched first, since a plain link would save a refusal as if it were the file.
 * @param {string} route
 * @param {Parameters} parameters
 * @param {{ body?: string, name?: string }} options Without a name, it has the service's.
 */
export async function download(route, parameters, { body, name }) {
  const response = await request(route, parameters, body ? { method: "POST", body } : undefined);
  name ??= response.headers.get("content-disposition")?.match(/filename="(.+)"/)?.[1] ?? route;
  const href = URL.createObjectURL(await response.blob());
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}

export function backUp() {
  const stem = project.status?.store?.split(/[\\/]/).at(-1)?.replace(/\.db$/, "") ?? "project";
  // Swedish writes a date from the year down, so that backups sort by their age.
  const name = `${stem}-${new Date().toLocaleDateString("sv")}.db`;
  const said = `Downloaded ${name}, a store with all of this project's texts, lemmas and corrections.`;
  return during("Making a backup…", download("backup", {}, { name })).then(() => tell(said), complain);
}
