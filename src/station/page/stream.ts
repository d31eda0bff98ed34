/** The stream of what the benches are doing, and how the page stands with the station. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { StationView } from "../views.js";
import { addressOf, pageId, post, request } from "./client.js";
import { currentToken, onNewToken } from "./token.js";

const SILENCE_MS = 7000;
const RECONNECT_MS = 1000;

/** A page is `locked-out` when the station no longer knows its token. It then stops trying. */
export type Link = "open" | "lost" | "locked-out";

export interface Stream {
  readonly view: StationView | undefined;
  readonly link: Link;
  /** How often this page has followed the station through a restart. */
  readonly restarts: number;
}

/** An EventSource does not say why it failed. */
async function isLockedOut(): Promise<boolean> {
  const options = { method: "HEAD", signal: AbortSignal.timeout(SILENCE_MS) };
  return (await request(addressOf("events"), options).catch(() => undefined))?.status === 401;
}

function follow(shownLot: () => string | null, update: (change: (before: Stream) => Partial<Stream>) => void): void {
  let source: EventSource | undefined;
  let timer = 0;
  let lastToken: string | undefined;
  const after = (ms: number, next: () => void): void => {
    clearTimeout(timer);
    timer = window.setTimeout(next, ms);
  };
  const lose = async (): Promise<void> => {
    const lost = source;
    lost?.close();
    clearTimeout(timer);
    update(() => ({ link: "lost" }));
    const mustStop = await isLockedOut();
    if (source !== lost) return; // a new token came meanwhile
    if (mustStop) update(() => ({ link: "locked-out" }));
    else after(RECONNECT_MS, connect);
  };
  function connect(): void {
    const token = currentToken();
    source?.close();
    source = new EventSource(addressOf("events", { page: pageId, shows: shownLot() ?? "", token }));
    after(SILENCE_MS, lose);
    source.addEventListener("error", lose);
    source.addEventListener("heartbeat", () => after(SILENCE_MS, lose));
    source.addEventListener("view", (event) => {
      const hasRestarted = token !== (lastToken ?? token);
      lastToken = token;
      after(SILENCE_MS, lose);
      update(({ restarts }) => ({
        link: "open",
        view: JSON.parse(event.data),
        restarts: restarts + Number(hasRestarted),
      }));
    });
  }
  onNewToken(connect);
  connect();
}

function useIsVisible(): boolean {
  const [isVisible, setVisible] = useState(!document.hidden);
  useEffect(() => document.addEventListener("visibilitychange", () => setVisible(!document.hidden)), []);
  return isVisible;
}

/** The station is told which lot is in sight, since its benches start by themselves only for one that is. */
export function useStream(lotOnScreen: string | null): Stream {
  const [stream, setStream] = useState<Stream>({ view: undefined, link: "open", restarts: 0 });
  const lot = useIsVisible() ? lotOnScreen : null;
  const shown = useRef(lot);
  shown.current = lot;
  const isOpen = stream.link === "open" && stream.view !== undefined;
  useEffect(
    () =>
      follow(
        () => shown.current,
        (change) => setStream((before) => ({ ...before, ...change(before) })),
      ),
    [],
  );
  // One after another, so that the last screen is the one that the station knows of.
  const lastTold = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    if (isOpen) lastTold.current = lastTold.current.then(() => post("showing", { pageId, lot })).catch(() => {});
  }, [lot, isOpen]);
  return stream;
}
