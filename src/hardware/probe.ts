/** Scripts of steps on single lines, from which the analog measurements are built (docs/protocol.md, "Probing"). */
import type { Input, Signal, Vector } from "../chip/signals.js";

/** A read sees a pin as it was this many clocks before the gap from a write is over: see docs/methods.md. */
export const READ_OVERHEAD_CLOCKS = 1.5;
/** What a search or a climb gives when the line never takes the level. */
export const NEVER_FOUND = 767;
export const CLIMB_MOST_CLOCKS = 255;
export const HOLD_UNIT_US = 128;
/** What the firmware takes to go from one step to the next. */
export const STEP_US = 14;

export type LineName = Signal | "power" | "sense";
export const LINE_MODES = ["floating", "pulled-up", "low", "high"] as const;

export type ProbeStep =
  /** Puts every line back to its usual state, and applies a vector. Without power, only 0 is allowed. */
  | { readonly action: "drive"; readonly vector: Vector }
  | { readonly action: "set"; readonly line: LineName; readonly mode: (typeof LINE_MODES)[number] }
  | { readonly action: "pause"; readonly us: number }
  /** Drives a line for `3 * loops + 1` clocks, and lets go of it. */
  | { readonly action: "pulse"; readonly line: LineName; readonly high: boolean; readonly loops: number }
  /** Gives the line's level. */
  | { readonly action: "read"; readonly line: LineName }
  /** Gives the sum of some conversions. */
  | {
      readonly action: "convert";
      readonly line: LineName | "bandgap";
      readonly count: number;
      readonly againstBandgap?: boolean;
    }
  /** Gives the least gap, in clocks, from toggling one line until another has a level. `before` precedes each try. */
  | {
      readonly action: "search";
      readonly before: readonly ProbeStep[];
      readonly toggle: LineName;
      readonly watch: LineName;
      readonly high: boolean;
    }
  /** Lets go of a line, and gives the microseconds until it has a level, or else at least `units * HOLD_UNIT_US`. */
  | { readonly action: "until"; readonly line: LineName; readonly high: boolean; readonly units: number }
  /** Samples VDD as it falls, and gives the count, the sum of the drops, and the sum of that sum's running values. */
  | { readonly action: "droop"; readonly toggle?: Input; readonly deepestSteps: number; readonly samples: number }
  /**
   * Gives the fewest clocks for which an input's pull-up must lift it from low, to change the watched line's level.
   * That is read `waitUs` after the lift, or with 0 on the way up. Only where the driver `canClimb`.
   */
  | { readonly action: "climb"; readonly line: Input; readonly watch: LineName; readonly waitUs: number };

/** Begins with a `drive`, so that it does not matter which script ran before it. */
export type ProbeScript = readonly ProbeStep[];

/** Runs scripts in order, and gives each one's results. */
export type Probe = (scripts: readonly ProbeScript[]) => Promise<number[][]>;

export const drive = (vector: Vector): ProbeStep => ({ action: "drive", vector });
export const pause = (us: number): ProbeStep => ({ action: "pause", us });
export const set = (line: LineName, mode: (typeof LINE_MODES)[number]): ProbeStep => ({ action: "set", line, mode });
export const convert = (line: LineName | "bandgap", count: number): ProbeStep => ({ action: "convert", line, count });
