/** What goes into the operator's state machine, and what comes out. */
import type { Progress } from "../../results/records.js";
import type { LotStatus, Recorded } from "../lot.js";

/** What the operator does. With `promptId`, an action counts only while that prompt stands. */
export type OperatorAction = { readonly promptId?: number } & (
  | { readonly type: "start" }
  /** Without a serial, it means the part that could not be finished, or else the last one. */
  | { readonly type: "retest"; readonly serial?: string }
  /** A line that was typed or scanned: a serial, a command, or an answer. `begunAt` is the prompt's id at its first key. */
  | { readonly type: "entry"; readonly text: string; readonly begunAt?: number }
  /** An entry that answers no prompt. It waits for a test that is under way, and is dropped if that gives no result. */
  | { readonly type: "scan"; readonly text: string }
  /** With a serial, it means that part of the lot, whichever chip is in the socket. */
  | { readonly type: "fail"; readonly reason: string; readonly serial?: string }
  | { readonly type: "answer"; readonly yes: boolean }
  /** Tests that part again, and sets its failure aside if it passes. */
  | { readonly type: "overrule"; readonly serial: string; readonly reason: string }
  /** Drops the question, or else what the next test was to be for. */
  | { readonly type: "cancel" }
  /** Takes parts beyond the complete sample from now on. */
  | { readonly type: "more" }
);

export interface Prompt {
  /** Counts up, so that an answer to an earlier prompt is known for stale. */
  readonly id: number;
  /** `complete` comes only in a loop that stops at the sample. */
  readonly kind: "insert" | "reseat" | "question" | "testing" | "complete";
  readonly text: string;
}

export type OperatorEvent =
  | { readonly type: "prompt"; readonly prompt: Prompt }
  | { readonly type: "progress"; readonly progress: Progress }
  /** The attempt is in the store. */
  | { readonly type: "recorded"; readonly recorded: Recorded }
  /** In a loop that stops at the sample: that attempt has left the operator nothing more to do. */
  | { readonly type: "complete"; readonly status: LotStatus }
  | { readonly type: "notice"; readonly text: string }
  | { readonly type: "help" }
  | { readonly type: "quit" };

/** What is in the socket, against the last verdict. A chip without diodes counts as tested until another is seen. */
export type SocketContent = "tested-chip" | "nothing" | "untested-chip";
