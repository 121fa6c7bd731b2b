// Times the page with 1,000 lemmas by 150 slots, from each event to the end of the frame that shows it.

import { launch, open, serve } from "./harness.js";
import { largePatch, takeOverEvents } from "./large.js";

const ROUNDS = Number(process.env.ROUNDS ?? 21);

const median = (/** @type {number[]} */ times) => Math.round(times.sort((a, b) => a - b)[times.length >> 1]);

const server = await serve();
const browser = await launch();
try {
  const { page } = await open(browser, server.url);
  const send = await takeOverEvents(page);
  /**
   * @param {"scroll" | "key" | "search"} action
   * @returns {(round: number) => Promise<number>}
   */
  const act = (action) => (round) =>
    page.evaluate(
      async ({ action, round }) => {
        const [grid, field] = [document.querySelector("#grid"), document.querySelector("input")];
        const start = performance.now();
        if (action === "scroll") grid?.scrollTo(round * 900, round * 1500);
        if (action === "key") grid?.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
        if (action === "search" && field) field.value = "bagotu".slice(0, 1 + (round % 6));
        if (action === "search") field?.dispatchEvent(new InputEvent("input"));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        return performance.now() - start;
      },
      { action, round },
    );
  /** @type {[string, (round: number) => Promise<number>][]} */
  const steps = [
    ["load the tables", () => send("snapshot", largePatch())],
    ["scroll to a new screenful", act("scroll")],
    ["arrow key", act("key")],
    ["letter of a search", act("search")],
    ["revision of 1,500 cells", (round) => send("diff", largePatch(10, `${round}`))],
  ];
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpuTime = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN);
  };
  for (const [name, step] of steps) {
    const [elapsed, cpu] = /** @type {number[][]} */ ([[], []]);
    for (let round = 0; round < ROUNDS; round++) {
      const before = await cpuTime();
      elapsed.push(await step(round));
      cpu.push((await cpuTime()) - before);
    }
    const elements = await page.locator("*").count();
    console.log(`${name}: ${median(elapsed)} ms, ${median(cpu)} ms of CPU, ${elements} elements`);
  }
} finally {
  await browser.close();
  await server.stop();
}
