// Whether all that was asked for on this page has been saved.

import { post, Refusal } from "./api.js";
import { redraw } from "./screen.js";

/** @import { Parameters } from "./api.js" */

export const saving = { waiting: 0, hasFailed: false };

/**
 * Sends a change, and keeps count of it until it is answered.
 * @param {string} route
 * @param {Parameters} parameters
 * @param {BodyInit} [body]
 * @param {string} [method]
 */
export async function save(route, parameters, body, method) {
  saving.waiting += 1;
  redraw();
  try {
    const receipt = await post(route, parameters, body, method);
    saving.hasFailed = false;
    return receipt;
  } catch (error) {
    // Any other refusal is of the change itself, which leaves nothing to save.
    const isLost =
      !(error instanceof Refusal) || ["offline", "store", "unavailable", "other"].includes(error.code);
    saving.hasFailed ||= isLost;
    throw error;
  } finally {
    saving.waiting -= 1;
    redraw();
  }
}

window.addEventListener("beforeunload", (event) => saving.waiting > 0 && event.preventDefault());
