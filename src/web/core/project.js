// The page's copy of the tables, which the service's events keep up to date.

/** @import { Cell, Figures, Patch, Slot, Status } from "./types.js" */
/** @typedef {Cell & { changedAt: number }} LiveCell */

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
  /** @type {Set<string>} The lemmas of the last revision that changed any form or its source. */
  lastChanged: new Set(),
  /** Counts events. Unlike a revision's number, it does not start again when the service does. */
  version: 0,
  isConnected: true,
};

/** @param {Patch} snapshot */
export function replaceTables(snapshot) {
  project.rows.clear();
  project.slots.clear();
  project.lastChanged = new Set();
  project.figures = undefined;
  patchTables(snapshot);
}

/** @param {Patch} patch */
export function patchTables(patch) {
  // When the whole table is new, lighting it up would point at nothing.
  const now = project.figures?.cells ? performance.now() : -Infinity;
  /** @type {Set<string>} */
  const changed = new Set();
  patch.removed_slots.forEach((id) => project.slots.delete(id));
  patch.slots.forEach((slot) => project.slots.set(slot.id, slot));
  patch.removed_lemmas.forEach((lemma) => project.rows.delete(lemma));
  for (const { lemma, cells, emptied = [] } of patch.rows) {
    const row = new Map(project.rows.get(lemma));
    emptied.forEach((column) => row.delete(patch.columns[column]));
    if (emptied.length > 0) changed.add(lemma);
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
      if (!isSame) changed.add(lemma);
    }
    project.rows.set(lemma, row);
  }
  if (changed.size > 0 && project.figures?.cells) project.lastChanged = changed;
  project.figures = patch.figures;
  project.version += 1;
}

/**
 * The slot with this id, or the one that carries it on: the one in which that rule ranks highest.
 * @param {string} id
 */
export function slotNow(id) {
  const rank = (/** @type {Slot} */ slot) => slot.rules.indexOf(id);
  const heirs = () => [...project.slots.values()].filter((slot) => rank(slot) >= 0);
  return (
    project.slots.get(id) ??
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
