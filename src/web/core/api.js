// Requests to the service.

/** @import { Answers, Receipt } from "./types.js" */
import { withoutOptions } from "./wording.js";

/** @typedef {Record<string, string | number | string[]>} Parameters */

/** The service's refusal, or with the code `offline` its silence. */
export class Refusal extends Error {
  /** @param {{ error: string, message: string, option?: string, choices?: { value: string, label: string }[] }} body */
  constructor({ error, message, option = "", choices = [] }) {
    super(withoutOptions(message));
    this.code = error;
    this.option = option;
    this.choices = choices;
  }
}

/**
 * @param {string} route
 * @param {Parameters} parameters
 * @param {RequestInit} [options]
 */
export async function request(route, parameters, options) {
  const pairs = Object.entries(parameters).flatMap(([name, all]) =>
    [all].flat().map((one) => [name, `${one}`]),
  );
  const response = await fetch(`api/${route}?${new URLSearchParams(pairs)}`, options).catch(() => {
    const message =
      "morphflow did not answer, so this may not have been done. Try again once it is connected.";
    throw new Refusal({ error: "offline", message });
  });
  if (response.ok) return response;
  const otherwise = { error: "other", message: `The server answered with the status ${response.status}.` };
  throw new Refusal(await response.json().catch(() => otherwise));
}

/**
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Parameters} [parameters]
 * @returns {Promise<Answers[Route]>}
 */
export async function get(route, parameters = {}) {
  return (await request(route, parameters)).json();
}

/**
 * @param {string} route
 * @param {Parameters} parameters
 * @param {BodyInit} [body]
 * @param {string} [method]
 * @returns {Promise<Receipt>}
 */
export async function post(route, parameters, body, method = "POST") {
  return (await request(route, parameters, { method, body })).json();
}
