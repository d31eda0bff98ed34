/** Two ways to work a station: through Chromium, and through its requests. */
import { existsSync } from "node:fs";

/** The system's own, where it has one. Otherwise Playwright's, from `npx playwright-core install chromium`. */
export async function launchChromium() {
  const { chromium } = await import("playwright-core"); // which is slow to load, and most tests do without
  const executablePath = [process.env.CHROMIUM, "/usr/bin/chromium"].find((path) => path && existsSync(path));
  return chromium.launch({ executablePath });
}

/** Calls the station's requests as its page does. Returns the status and the JSON. */
export function clientOf(url) {
  const { origin, searchParams } = new URL(url);
  const headers = { Authorization: `Bearer ${searchParams.get("token")}`, "Content-Type": "application/json" };
  const ask = async (path, body) => {
    const method = body === undefined ? "GET" : "POST";
    const response = await fetch(`${origin}/api/${path}`, { method, headers, body: JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  };

  /** Follows the event stream as a page does, until `close`. */
  const watch = async (pageId) => {
    const closing = new AbortController();
    const response = await fetch(`${origin}/api/events?page=${pageId}`, { headers, signal: closing.signal });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unread = "";
    let view = null;
    return {
      close: () => closing.abort(),
      /** Waits for a view for which `isReached` holds, and returns it. */
      async until(isReached) {
        while (!view || !isReached(view)) {
          while (!unread.includes("\n\n")) unread += (await reader.read()).value;
          const end = unread.indexOf("\n\n");
          const [, data] = /^event: view\ndata: (.*)/.exec(unread.slice(0, end)) ?? [];
          unread = unread.slice(end + 2);
          if (data) view = JSON.parse(data);
        }
        return view;
      },
    };
  };
  return { ask, watch };
}
