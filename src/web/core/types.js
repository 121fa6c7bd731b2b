// The shapes of the service's answers, as /openapi.json describes them. Only the type checker reads this.

/**
 * @typedef {"found" | "generated" | "confirmed"} Source
 * @typedef {{ form: string, source: Source, count: number, confidence: number | null }} Cell
 * @typedef {Cell & { lemma: string, slot: string, rule: string }} PlacedCell
 * @typedef {{ id: string, name: string | null, rules: string[], hidden: boolean }} Slot
 * @typedef {{ lemma: string, word: string, rule: string }} Pair
 * @typedef {{ id: string, text: string }} Verse
 * @typedef {Verse & { ranges: [number, number][] }} Occurrence
 * @typedef {{ lemma: string, round: number, weight: number }} Discovery
 * @typedef {{ cell: PlacedCell, settles: number }} Question
 * @typedef {{ rule: string, cells: number, pairs: number, examples: Pair[] }} RuleUse
 * @typedef {{ cell: PlacedCell | null, examples: Pair[], model: Pair | null, verses: Occurrence[] }} Evidence
 * @typedef {{ name: string, extension: string, description: string | null }} Format
 * @typedef {{ figures: Figures, warnings: string[], added: string[], read?: number }} Receipt
 */

/**
 * @typedef {object} Figures
 * @property {number} revision
 * @property {number} verses
 * @property {number} lemmas
 * @property {number} slots
 * @property {number} cells
 * @property {number} coverage From 0 to 1.
 * @property {number} changed
 * @property {number} discovered
 * @property {number} [staleness]
 * @property {number} [macro] In percent, with gold.
 */

/**
 * @typedef {object} Status
 * @property {{ method: string }} settings
 * @property {string | null} store
 * @property {Format[]} formats
 * @property {{ file_bytes: number }} limits
 */

/**
 * @typedef {object} Patch A snapshot or a diff.
 * @property {Figures} figures
 * @property {Slot[]} slots
 * @property {string[]} removed_slots
 * @property {string[]} columns
 * @property {{ lemma: string, cells: [number, string, Source, number, number | null][], emptied?: number[] }[]} rows
 * @property {string[]} removed_lemmas
 */

/**
 * @typedef {object} Correction
 * @property {"form" | "not_form" | "not_lemma" | "hide" | "name"} kind
 * @property {string} [lemma]
 * @property {string} [slot]
 * @property {string} [form]
 * @property {string} [name]
 */

/**
 * @typedef {{ op: "put", id?: string, text: string } | { op: "delete", id: string }
 *   | { op: "add_lemma" | "remove_lemma", lemma: string }
 *   | { op: "correct" | "undo", correction: Correction } | { op: "refit" }} Edit
 */

/**
 * @typedef {object} Answers What each route under /api gives.
 * @property {Status} status
 * @property {{ advice: string[] }} advice
 * @property {{ total: number, verses: Verse[] }} verses
 * @property {{ discovered: Discovery[] }} discovered
 * @property {{ corrections: Correction[] }} corrections
 * @property {Evidence} evidence
 * @property {{ rules: RuleUse[] }} rules
 * @property {{ forms: Pair[] }} forms
 * @property {{ questions: Question[] }} questions
 * @property {{ history: Figures[] }} history
 */

export {};
