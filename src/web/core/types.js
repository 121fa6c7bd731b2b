// The shapes of the service's answers, as /openapi.json describes them. Only the type checker reads this.

/**
 * @typedef {"found" | "generated" | "confirmed"} Source
 * @typedef {{ form: string, source: Source, count: number, confidence: number | null }} Cell
 * @typedef {Cell & { lemma: string, slot: string, rule: string }} PlacedCell
 * @typedef {{ id: string, name: string | null, rules: string[], hidden: boolean, place?: number, merged?: string[] }} Slot
 * @typedef {{ lemma: string, word: string, rule: string, discovered?: boolean }} Pair
 * @typedef {{ id: string, text: string, reference?: string, translations?: string[], ranges?: [number, number][] }} Verse
 * @typedef {{ kind: "text" | "translation" | "lexicon", name: string, count: number }} Document
 * @typedef {{ gloss?: string }} Entry
 * @typedef {{ lemma: string, round: number, weight: number }} Discovery
 * @typedef {{ word: string, count: number, analyses: { lemma: string, slot: string, source: Source }[] }} WordType
 * @typedef {{ lemma: string, slot: string, forms: string[] }} Example
 * @typedef {{ slot: string, forms: Pair[] }} Suggestion
 * @typedef {{ slot: string, row: string, column: string }} Place
 * @typedef {{ cell: PlacedCell, settles: number }} Question
 * @typedef {{ rule: string, cells: number, pairs: number, examples: Pair[] }} RuleUse
 * @typedef {{ cell: PlacedCell | null, examples: Pair[], model: Pair | null, verses: Verse[] }} Evidence
 * @typedef {{ name: string, extension: string, description: string | null }} Format
 */

/**
 * @typedef {object} Receipt
 * @property {Figures} figures
 * @property {string[]} warnings
 * @property {string[]} added
 * @property {Correction[]} [replaced]
 * @property {number} [read]
 * @property {string[]} [advice]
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
 * @property {string[]} [also]
 */

/**
 * @typedef {object} Correction
 * @property {"form" | "not_form" | "not_lemma" | "hide" | "name" | "merge" | "split" | "move" | "order"} kind
 * @property {string} [lemma]
 * @property {string} [slot]
 * @property {string} [form]
 * @property {string} [name]
 * @property {string} [into]
 * @property {string} [to]
 * @property {string[]} [rules]
 * @property {string[]} [slots]
 */

/**
 * @typedef {{ op: "put", id?: string, text: string } | { op: "delete", id: string }
 *   | { op: "add_lemma" | "remove_lemma", lemma: string }
 *   | { op: "set_example" } & Example | { op: "remove_example", lemma: string, slot: string }
 *   | { op: "correct" | "undo", correction: Correction } | { op: "refit" }} Edit
 */

/**
 * @typedef {object} Answers What each route under /api gives.
 * @property {Status} status
 * @property {Patch} tables
 * @property {{ documents: Document[] }} documents
 * @property {{ entries: Record<string, Entry[]> }} entries
 * @property {{ advice: string[] }} advice
 * @property {{ total: number, verses: Verse[] }} verses
 * @property {{ total: number, unknown: number, words: WordType[] }} words
 * @property {{ classes: { name: string | null, lemmas: string[] }[] }} proposals
 * @property {{ discovered: Discovery[] }} discovered
 * @property {{ corrections: Correction[] }} corrections
 * @property {{ examples: Example[] }} examples
 * @property {{ lemmas: string[], slots: Suggestion[] }} suggestions
 * @property {{ places: Place[] }} layout
 * @property {Evidence} evidence
 * @property {{ rules: RuleUse[] }} rules
 * @property {{ forms: Pair[] }} forms
 * @property {{ questions: Question[] }} questions
 * @property {{ history: Figures[] }} history
 */

export {};
