// Following the service's events, through any number of restarts.

import { get } from "./api.js";
import { GLOW, patchTables, project, replaceTables } from "./project.js";
import { redraw } from "./screen.js";

const RETRY = 1000;

let fading = 0;

export function connect() {
  const events = new EventSource("api/events");
  events.addEventListener("open", async () => {
    project.isConnected = true;
    redraw();
    // A service that has restarted may have another store or method.
    project.status = await get("status").catch(() => project.status);
    redraw();
  });
  events.addEventListener("snapshot", (event) => {
    replaceTables(JSON.parse(event.data));
    redraw();
  });
  events.addEventListener("diff", (event) => {
    patchTables(JSON.parse(event.data));
    redraw();
    clearTimeout(fading);
    fading = window.setTimeout(() => redraw(), GLOW);
  });
  events.addEventListener("error", () => {
    project.isConnected = false;
    redraw();
    // The browser retries a broken connection by itself, but not an error page, such as a proxy's.
    if (events.readyState === EventSource.CLOSED) setTimeout(connect, RETRY);
  });
}
