// Starts the real binary, and Chromium on its page.

/** @import { Browser, BrowserContextOptions } from "playwright-core" */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BINARY =
  process.env.MORPHFLOW ?? path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug", "morphflow");

/**
 * Runs `morphflow serve` until `stop` is called.
 * @param {string[]} options
 * @param {string} port
 */
export async function serve(options = [], port = "0") {
  const child = spawn(BINARY, ["serve", "--listen", `127.0.0.1:${port}`, ...options], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exit = once(child, "close");
  /** @type {string[]} */
  const said = [];
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stderr).on("line", (line) => {
      said.push(line);
      const address = line.match(/^listening on (\S+)/);
      if (address) resolve(address[1]);
    });
    exit.then(() => reject(new Error(`morphflow did not start:\n${said.join("\n")}`)), reject);
  });
  return {
    url,
    /**
     * A request as another client would make it: a POST if it has a body.
     * @param {string} route
     * @param {object} [body]
     */
    async api(route, body) {
      const response = await fetch(
        `${url}api/${route}`,
        body && { method: "POST", body: JSON.stringify(body) },
      );
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    },
    async stop() {
      child.kill();
      await exit;
    },
  };
}

/** The Chromium in `CHROMIUM`, or else on the PATH. */
export function launch() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const places = folders.flatMap((folder) =>
    ["chromium", "chromium-browser"].map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? places.find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or give its path in CHROMIUM");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
  ];
  return chromium.launch({ executablePath, args });
}

/**
 * Opens a page, and collects what should never happen on it.
 * @param {Browser} browser
 * @param {string} url
 * @param {BrowserContextOptions} [options]
 */
export async function open(browser, url, options) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, ...options });
  const page = await context.newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().includes(new URL(url).host)) faults.push(`left the server: ${request.url()}`);
  });
  await page.goto(url);
  return { page, faults };
}
