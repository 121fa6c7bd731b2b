// Following the service's events, through any number of restarts.

/** @import { News } from "./relay.js" */
/** @import { Patch } from "./types.js" */
import { get } from "./api.js";
import { GLOW, patchTables, project, replaceTables, setEntries } from "./project.js";
import { follow } from "./relay.js";
import { redraw } from "./screen.js";

const RETRY = 1000;

let fading = 0;
/** @type {Patch[] | undefined} The diffs that come while this tab fetches the tables for itself. */
let backlog;

export function connect() {
  if (!("SharedWorker" in window)) return follow(hear);
  const worker = new SharedWorker(new URL("relay.js", import.meta.url), { type: "module" });
  worker.port.onmessage = (event) => hear(event.data);
  worker.onerror = () => follow(hear);
  // A page that was put aside has missed events.
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());
}

/** @param {News} news */
function hear({ type, data = "" }) {
  if (type === "open" || type === "error") project.isConnected = type === "open";
  if (type === "open") void fetchStatus();
  if (type === "joined") void catchUp((backlog = []));
  if (type === "snapshot") start(JSON.parse(data));
  if (type === "diff" && backlog) backlog.push(JSON.parse(data));
  else if (type === "diff") advance(JSON.parse(data));
  redraw();
}

/** @param {Patch[]} diffs */
async function catchUp(diffs) {
  const tables = await get("tables").catch(() => undefined);
  if (backlog !== diffs) return;
  if (!tables) return void setTimeout(catchUp, RETRY, diffs);
  start(tables);
  diffs.forEach(advance);
  redraw();
}

/** @param {Patch} snapshot */
function start(snapshot) {
  backlog = undefined;
  replaceTables(snapshot);
  void fetchEntries();
}

/** @param {Patch} diff */
function advance(diff) {
  if (diff.figures.revision <= (project.figures?.revision ?? 0)) return;
  const hasNewLemmas = diff.rows.some(({ lemma }) => !project.rows.has(lemma));
  patchTables(diff);
  if (hasNewLemmas || diff.also?.includes("documents")) void fetchEntries();
  clearTimeout(fading);
  fading = window.setTimeout(() => redraw(), GLOW);
}

/** A service that has restarted may have another store or method. */
async function fetchStatus() {
  project.status = await get("status").catch(() => project.status);
  redraw();
}

let lastAsked = 0;

async function fetchEntries() {
  const turn = ++lastAsked;
  const answer = await get("entries").catch(() => undefined);
  if (answer && turn === lastAsked) setEntries(answer.entries);
  redraw();
}
