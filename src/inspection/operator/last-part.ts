/** The part that was last in hand, and whether it is the chip in the socket now. */
import type { Attempt } from "../lot.js";
import type { SocketWatch } from "./socket-watch.js";

/** Nobody swaps a chip more quickly than this. It is what is left where the bench cannot see the socket. */
export const QUICKEST_SWAP_MS = 3000;

/** An unsettled part is in the sample. One that was not counted is not, since the bench could not test it. */
export const OUTCOMES = { pass: "passed", fail: "failed", inconclusive: "unsettled", error: "not counted" } as const;

export interface LastPart {
  readonly serial: string | null;
  /** `unknown` is a part from before a restart, when nobody watched the socket. */
  readonly outcome: (typeof OUTCOMES)[Attempt["verdict"]] | "unknown";
  readonly atMs: number;
}

export type ChipInSocket = "same" | "another" | "either";

/** What is known of the chip in the socket, against the part that was last in hand. */
export function chipInSocket(last: LastPart | undefined, socket: SocketWatch, nowMs: number): ChipInSocket {
  if (!last) return "another";
  if (last.outcome === "unknown") return socket.wasEmptied ? "another" : "either";
  if (socket.sawChip && !socket.wasEmptied) return "same";
  // A chip that did not pass is taken out and put back as often as it is swapped.
  if (last.outcome !== "passed") return "either";
  return socket.sawChip || nowMs - last.atMs >= QUICKEST_SWAP_MS ? "another" : "either";
}
