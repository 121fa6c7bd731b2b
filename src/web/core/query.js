// Answers from the service that keep themselves fresh for as long as they are being drawn.

/** @import { Parameters } from "./api.js" */
/** @import { Answers } from "./types.js" */
import { get, Refusal } from "./api.js";
import { complain } from "./notices.js";
import { project } from "./project.js";
import { redraw } from "./screen.js";

/** A question is asked again only after this many times as long as it took, to leave the engine to writers. */
const REST = 4;

/**
 * A function that gives the latest answer for its parameters, if there is one yet, and fetches a newer one.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {{ keepsLast?: boolean }} [options] Whether to give the answer for other parameters meanwhile.
 * @returns {(parameters?: Parameters) => Answers[Route] | undefined}
 */
export function query(route, { keepsLast = false } = {}) {
  /** @type {{ key?: string, version?: number, answer?: Answers[Route] }} */
  let last = {};
  let isWaiting = false;
  let isResting = false;
  let rest = 0;

  /** @param {Parameters} parameters */
  async function ask(parameters) {
    const [key, version, start] = [JSON.stringify(parameters), project.version, performance.now()];
    isWaiting = isResting = true;
    clearTimeout(rest);
    const answer = await get(route, parameters).catch((error) => {
      // What has just been removed is about to leave the page, and a banner tells of a lost connection.
      if (!(error instanceof Refusal && ["not_found", "offline"].includes(error.code))) complain(error);
      return error.code === "offline" && last.key === key ? last.answer : undefined;
    });
    last = { key, version, answer };
    isWaiting = false;
    rest = window.setTimeout(wake, Math.min(REST * (performance.now() - start), 3000));
    redraw();
  }

  function wake() {
    isResting = false;
    if (last.version !== project.version) redraw();
  }

  return (parameters = {}) => {
    const isSame = last.key === JSON.stringify(parameters);
    const isDue = !isSame || (last.version !== project.version && !isResting);
    if (!project.isConnected) last.version = undefined;
    else if (isDue && !isWaiting) void ask(parameters);
    return isSame || keepsLast ? last.answer : undefined;
  };
}
