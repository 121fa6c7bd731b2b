// The page's copy of the tables, which the service's events keep up to date.

/** @import { Cell, Entry, Figures, Patch, Slot, Status } from "./types.js" */
/** @typedef {Cell & { changedAt: number }} LiveCell */
/** @typedef {Map<string, Map<string, string>>} Changes Old forms by lemma and slot id, empty for a new cell. */

/** How long a changed cell stays lit, in milliseconds. */
export const GLOW = 4000;

export const project = {
  /** @type {Map<string, Map<string, LiveCell>>} By lemma and slot id. A row that changes is replaced. */
  rows: new Map(),
  /** @type {Map<string, Slot>} */
  slots: new Map(),
  /** @type {Figures | undefined} */
  figures: undefined,
  /** @type {Status | undefined} */
  status: undefined,
  /** @type {Map<string, string>} By lemma. */
  glosses: new Map(),
  /** @type {Changes} Of the last revision that changed any form or its source. */
  lastChanged: new Map(),
  /** Counts events. Unlike a revision's number, it does not start again when the service does. */
  version: 0,
  isConnected: true,
};

/** @param {Patch} snapshot */
export function replaceTables(snapshot) {
  project.rows.clear();
  project.slots.clear();
  project.lastChanged = new Map();
  project.figures = undefined;
  patchTables(snapshot);
}

/** @param {Patch} patch */
export function patchTables(patch) {
  // When the whole table is new, lighting it up would point at nothing.
  const now = project.figures?.cells ? performance.now() : -Infinity;
  /** @type {Changes} */
  const changed = new Map();
  patch.removed_slots.forEach((id) => project.slots.delete(id));
  patch.slots.forEach((slot) => project.slots.set(slot.id, slot));
  patch.removed_lemmas.forEach((lemma) => project.rows.delete(lemma));
  for (const { lemma, cells, emptied = [] } of patch.rows) {
    const row = new Map(project.rows.get(lemma));
    /** @type {Map<string, string>} */
    const oldForms = new Map();
    for (const id of emptied.map((column) => patch.columns[column])) {
      if (project.slots.get(id)?.hidden === false) oldForms.set(id, row.get(id)?.form ?? "");
      row.delete(id);
    }
    for (const [column, form, source, count, confidence] of cells) {
      const old = row.get(patch.columns[column]);
      const isSame = old?.form === form && old.source === source;
      row.set(patch.columns[column], {
        form,
        source,
        count,
        confidence,
        changedAt: isSame ? old.changedAt : now,
      });
      if (!isSame && now > 0) oldForms.set(patch.columns[column], old?.form ?? "");
    }
    if (oldForms.size > 0) changed.set(lemma, oldForms);
    project.rows.set(lemma, row);
  }
  if (changed.size > 0 && project.figures?.cells) project.lastChanged = changed;
  project.figures = patch.figures;
  project.version += 1;
}

/** @param {Record<string, Entry[]>} entries By lemma. Homographs' glosses stand together. */
export function setEntries(entries) {
  const glosses = Object.entries(entries).flatMap(([lemma, homographs]) => {
    const text = [...new Set(homographs.flatMap((entry) => entry.gloss ?? []))].join(" | ");
    return text ? [/** @type {const} */ ([lemma, text])] : [];
  });
  if (glosses.length + project.glosses.size > 0) project.version += 1;
  project.glosses = new Map(glosses);
}

/**
 * The slot with this id, or the one that carries it on: the one that it was merged into, else the one in which
 * that rule ranks highest.
 * @param {string} id
 */
export function slotNow(id) {
  const rank = (/** @type {Slot} */ slot) => slot.rules.indexOf(id);
  const heirs = () => [...project.slots.values()].filter((slot) => rank(slot) >= 0);
  return (
    project.slots.get(id) ??
    [...project.slots.values()].find((slot) => slot.merged?.includes(id)) ??
    heirs()
      .sort((a, b) => rank(a) - rank(b))
      .at(0)
  );
}

/**
 * A function that calls `compute` again only after the tables have changed.
 * @template T
 * @param {() => T} compute
 * @returns {() => T}
 */
export function perVersion(compute) {
  /** @type {{ version: number, value: T } | undefined} */
  let kept;
  return () => {
    if (kept?.version !== project.version) kept = { version: project.version, value: compute() };
    return kept.value;
  };
}
