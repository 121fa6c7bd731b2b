// Tables of 1,000 lemmas by 150 slots, fed to the page in place of the service's events.

/** @import { Page } from "playwright-core" */
/** @import { Patch, Source } from "../../src/web/core/types.js" */

const SYLLABLES = ["ba", "de", "fi", "go", "ku", "la", "me", "ni", "po", "tu"];
const spell = (/** @type {number} */ number) =>
  [...`${number}`.padStart(3, "0")].map((digit) => SYLLABLES[+digit]).join("");
const range = (/** @type {number} */ length) => [...Array(length).keys()];

/**
 * Every tenth form is found, and every seventh doubtful.
 * @param {number} lemmas How many of the lemmas it has.
 * @param {string} mark Ends every form.
 * @returns {Patch}
 */
export function largePatch(lemmas = 1000, mark = "") {
  const columns = range(150).map((slot) => `*r>*${spell(slot)}`);
  const rows = range(lemmas).map((row) => ({
    lemma: `${spell(row)}r`,
    cells: range(150).map((slot) => {
      const count = Number((row + slot) % 10 === 0);
      const [form, source] = [spell(row) + spell(slot) + mark, count ? "found" : "generated"];
      return /** @type {[number, string, Source, number, number]} */ ([
        slot,
        form,
        source,
        count,
        slot % 7 ? 0.9 : 0.2,
      ]);
    }),
  }));
  return {
    figures: {
      revision: 1,
      verses: 1,
      lemmas: 1000,
      slots: 150,
      cells: 150_000,
      coverage: 0.1,
      changed: 0,
      discovered: 0,
    },
    slots: columns.map((id) => ({ id, name: null, rules: [id], hidden: false })),
    removed_slots: [],
    columns,
    rows,
    removed_lemmas: [],
  };
}

/**
 * Reloads the page without its event stream, and gives a function that sends it an event instead. That returns
 * the milliseconds until the event has been drawn.
 * @param {Page} page
 */
export async function takeOverEvents(page) {
  await page.addInitScript(() => {
    const events = new EventTarget();
    Reflect.deleteProperty(window, "SharedWorker");
    Object.assign(window, { events, EventSource: new Proxy(EventSource, { construct: () => events }) });
  });
  await page.reload();
  return (/** @type {string} */ type, /** @type {Patch} */ patch) =>
    page.evaluate(
      async ([type, data]) => {
        const start = performance.now();
        Reflect.get(window, "events").dispatchEvent(new MessageEvent(type, { data }));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        return performance.now() - start;
      },
      [type, JSON.stringify(patch)],
    );
}
