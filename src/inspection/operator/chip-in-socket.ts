/** The part whose chip was last known to be in the socket, and whether that chip is still there. */
import type { Attempt } from "../lot.js";
import { SocketWatch } from "./socket-watch.js";

/** Nobody swaps a chip more quickly than this. It is what is left where the bench cannot see the socket. */
const QUICKEST_SWAP_MS = 3000;

export const OUTCOMES = { pass: "passed", fail: "failed", inconclusive: "unsettled", error: "no result" } as const;

export interface SocketPart {
  readonly serial: string | null;
  /** `unknown` is a part from before a restart. */
  readonly outcome: (typeof OUTCOMES)[Attempt["verdict"]] | "unknown";
  readonly atMs: number;
  /** It is `presumed` to have been in if it was failed by hand, and is `lost` once the bench has been away. */
  readonly sight: "followed" | "presumed" | "lost";
  /** Whether some other part of the lot may have been the last one in this socket. */
  readonly isGuess?: boolean;
}

export class ChipInSocket {
  readonly socket = new SocketWatch();
  part: SocketPart | undefined;

  /** What is known of the chip in the socket, against `part`. */
  identity(nowMs: number): "same" | "another" | "either" {
    const { part, socket } = this;
    if (!part) return "another";
    if (this.hasStayedIn) return "same";
    if (part.outcome === "unknown") return socket.wasEmptied ? "another" : "either";
    // A chip that did not pass is taken out and put back as often as it is swapped.
    if (part.outcome !== "passed" || this.mayBeThereUnseen) return "either";
    return socket.sawChip || !this.isTooSoonForSwap(nowMs) ? "another" : "either";
  }

  get hasStayedIn(): boolean {
    return this.part?.sight === "followed" && this.socket.sawChip && !this.socket.wasEmptied;
  }

  /** Whether it was in when the bench went away, and the socket has not been empty since. */
  get mayBeThereUnseen(): boolean {
    return this.part?.sight === "lost" && !this.socket.wasEmptied;
  }

  /** Whether a chip that is not that part may still be one of the lot's, and so need not be new. */
  get mayBeAnyPart(): boolean {
    return this.mayBeThereUnseen && this.part?.isGuess === true;
  }

  /** Whether the part's record is so fresh that nobody could have swapped the chip since. */
  isTooSoonForSwap(nowMs: number): boolean {
    return this.part !== undefined && this.part.sight !== "lost" && nowMs - this.part.atMs < QUICKEST_SWAP_MS;
  }

  /** Takes the chip that is in the socket now for that part. Returns a function that goes back to the one before. */
  follow(part: SocketPart): () => void {
    const before = this.part;
    const watchEarlierChip = this.socket.followThisChip();
    this.part = part;
    return () => {
      watchEarlierChip();
      this.part = before;
    };
  }

  amend(change: Partial<SocketPart>): void {
    if (this.part) this.part = { ...this.part, ...change };
  }

  /** For a bench that changes its own chips, with no empty socket in between. */
  replaceAtOnce(): void {
    this.part = undefined;
    this.socket.forgetChip();
  }

  /** For when the bench goes away. */
  loseSight(): void {
    this.amend({ sight: "lost" });
    this.socket.loseSight();
  }
}
