/** The library's interface. All of it is a promise to users. What segbench returns may gain members. */

import type { CalibrateResult } from "../bench/calibrate.js";
import type { Level } from "../chip/signals.js";
import type { CompareResult, Cycle, LoggedMismatch, MeasureResult, Progress, RunResult } from "../results/records.js";

export interface OpenOptions {
  /** A serial port. With none of `port`, `virtual` and `board`, the one attached board is found. */
  readonly port?: string;
  /** A simulated bench: `true`, or a chip such as `"HEF4543B stuck0=c"`. */
  readonly virtual?: boolean | string;
  /** Your own johnny-five Board. It stays open after `close()`. */
  readonly board?: object;
  readonly driver?: "auto" | "native" | "firmata";
  /** A fixture file's path, or its content. */
  readonly fixture?: string | URL | object;
  /** The fastest rate to use, or the rate of a Firmata sketch. */
  readonly baud?: number;
  /** Stops the opening. */
  readonly signal?: AbortSignal;
}

/** A code, or some inputs. What is left out keeps its value: at first code 0, LD high, BI and Ph low. */
export type VectorInput =
  | number
  | {
      readonly code?: number;
      readonly ld?: Level | boolean;
      readonly bi?: Level | boolean;
      readonly ph?: Level | boolean;
    };

export interface AppliedCycle extends Cycle {
  /** Null where nothing was expected. */
  readonly match: boolean | null;
  readonly simulated: boolean;
}

export interface CallOptions {
  /** Aborting powers the socket down, and rejects with an error of kind `interrupted`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface PartOptions {
  /** What the chip is marked as: any 4543's name or order code. */
  readonly part?: string;
  /** Whose sheet applies, where two makers use the code. */
  readonly maker?: string;
  /** Limits of your own: a sheet file's path, or its content. */
  readonly sheet?: string | URL | object;
}

export interface MeasureOptions extends CallOptions, PartOptions {
  readonly part: string;
  /** False leaves the timing out. */
  readonly timing?: boolean;
  /** False leaves the electrical tests out. */
  readonly electrical?: boolean;
}

export interface CompareOptions extends CallOptions, PartOptions {
  /** The path or the content of a file from `segbench reference export`. */
  readonly reference: string | URL | object;
  /** False compares on timing alone. */
  readonly electrical?: boolean;
}

export interface RunOptions extends CallOptions, PartOptions {
  readonly suite?: "quick" | "standard" | "exhaustive" | "random" | "stress";
  readonly seed?: number;
  /** In place of a suite: a vector file's path, or the vectors. */
  readonly vectors?: string | URL | Iterable<VectorInput>;
  readonly repeat?: number;
  /** Repeat until this time is up. The pass under way is finished. */
  readonly forMs?: number;
  /** Read every cycle as soon as the sheet of `part` allows. */
  readonly atSpeed?: boolean;
  readonly stopOnFail?: boolean;
  /** Gets every mismatch, where the result keeps the first 100. */
  readonly onMismatch?: (mismatch: LoggedMismatch) => void;
}

/** Calls take turns, in the order in which they were made. */
export interface TestBench {
  readonly simulated: boolean;
  readonly driver: "native" | "firmata";
  /** The socket stays powered, and the latch holds, from one call to the next. Any other call powers it down. */
  apply(vector: VectorInput, options?: Pick<CallOptions, "signal">): Promise<AppliedCycle>;
  apply(vectors: Iterable<VectorInput>, options?: Pick<CallOptions, "signal">): Promise<AppliedCycle[]>;
  run(options?: RunOptions): Promise<RunResult>;
  measure(options: MeasureOptions): Promise<MeasureResult>;
  compare(options: CompareOptions): Promise<CompareResult>;
  /** Needs an empty socket. `vcc` is the board's supply as a meter reads it. Save the result's `fixture` to use it. */
  calibrate(options?: { readonly vcc?: number }): Promise<CalibrateResult>;
  /** Powers the socket down and releases the port. Nothing then keeps the process alive. */
  close(): Promise<void>;
}

export interface Model {
  /** The segments a..g that a good chip shows after this vector, or null while its latch has not been loaded. */
  apply(vector: VectorInput): string | null;
}
