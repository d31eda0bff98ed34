/** What the doctor finds wrong with a bench. */
import type { Signal } from "../chip/signals.js";
import type { Finding } from "../results/records.js";

/** A signal's line, or the one that feeds the chip. */
export type BenchLine = Signal | "VDD";

export interface BenchFinding extends Omit<Finding, "kind" | "signals"> {
  readonly kind: Finding["kind"] | "resistor" | "drift";
  readonly signals: readonly BenchLine[];
}
