// One event stream for all tabs. A browser allows only six connections to a server, and a stream keeps its own.

/**
 * @typedef {{ type: "open" | "error" | "joined" | "snapshot" | "diff", data?: string }} News
 *   `joined` tells a tab that the stream is past its snapshot.
 */

const RETRY = 1000;

/** @param {(news: News) => void} hear */
export function follow(hear) {
  const events = new EventSource(new URL("../../api/events", import.meta.url));
  for (const type of /** @type {const} */ (["open", "error", "snapshot", "diff"]))
    events.addEventListener(type, (event) => hear({ type, data: Reflect.get(event, "data") }));
  events.addEventListener("error", () => {
    // The browser retries a broken connection by itself, but not an error page, such as a proxy's.
    if (events.readyState === EventSource.CLOSED) setTimeout(follow, RETRY, hear);
  });
}

function relay() {
  /** @type {MessagePort[]} */
  const tabs = [];
  let hasSnapshot = false;
  /** @type {News | undefined} */
  let state;
  follow((news) => {
    hasSnapshot ||= news.type === "snapshot";
    if (news.data === undefined) state = news;
    tabs.forEach((tab) => tab.postMessage(news));
  });
  self.addEventListener("connect", (event) => {
    const [tab] = /** @type {MessageEvent} */ (event).ports;
    tabs.push(tab);
    if (hasSnapshot) tab.postMessage({ type: "joined" });
    if (state) tab.postMessage(state);
  });
}

if ("SharedWorkerGlobalScope" in self) relay();
