/** Result records: plain data, and the JSON that the command line prints. docs/result.schema.json describes a run's. */

import type { TimingName } from "../chip/datasheet.js";
import type { Inputs, Segment, Signal } from "../chip/signals.js";
import { type ErrorRecord, errorRecordOf } from "../errors/error.js";
import type { Message } from "../errors/message.js";
import type { Capability } from "../hardware/capabilities.js";
import type { BenchIdentity } from "../hardware/driver.js";
import type { Tags } from "../input/tags.js";
import type { Interval } from "../messages/intervals.js";
import type { Bounds } from "../numbers/bounds.js";
import type { Check, Verdict } from "./verdict.js";

export const SCHEMA = 1;

export const FINDING_KINDS = [
  "stuck-low",
  "stuck-high",
  "open",
  "bridge",
  "swapped",
  "latch",
  "blanking",
  "phase",
  "glyph",
  "look-alike",
  "slow",
  "intermittent",
  "supply-current",
  "timing",
  "unexplained",
  "link",
  "wiring",
  "input-leakage",
  "drive",
  "protection",
  "switching-capacitance",
  "threshold",
  "cutoff-voltage",
] as const;

export interface Finding extends Message {
  readonly kind: (typeof FINDING_KINDS)[number];
  readonly signals: readonly Signal[];
  /** Set where this explains the readings just as well as the finding before it, and stands in its place. */
  readonly alternative?: true;
}

export interface Cycle {
  /** Counted from 0. */
  readonly cycle: number;
  readonly inputs: Inputs;
  /** As a..g. Null while the latch has not been loaded. */
  readonly expected: string | null;
  /** As a..g, each `0`, `1` or `Z`. */
  readonly observed: string;
}

export const isMismatch = ({ expected, observed }: Cycle): boolean => expected !== null && expected !== observed;

export interface Mismatch extends Cycle {
  readonly expected: string;
}

export interface LoggedMismatch extends Mismatch {
  /** The code that the latch should hold. */
  readonly held: number | null;
  /** The cycles just before, oldest first. */
  readonly leadUp: readonly Cycle[];
}

export interface Progress {
  readonly cycles: number;
  /** Null in a run that goes by time. */
  readonly total: number | null;
  readonly mismatchCount: number;
}

/** What is worth knowing beside a verdict, and has no part in it. */
export interface Caution extends Message {
  readonly kind:
    | "board-supply"
    | "board-components"
    | "calibration"
    | "calibration-due"
    | "bench-record"
    | "old-firmware"
    | "no-sense-wire"
    | "unreliable-link"
    | "choice-of-sheet"
    | "stricter-sheet"
    | "resemblance"
    | "reference-fixture"
    | "reference-figures"
    | "reference-set"
    | "process-corners"
    | "vector-file"
    | "unused-option"
    | "failed-check"
    | "earlier-release";
  /** Tells cautions of one kind apart, as by the part that a chip resembles. */
  readonly about?: string;
}

/** `checks` and `cautions` are what was observed. The rest follows from them. */
export interface Conclusion {
  readonly verdict: Verdict;
  readonly checks: readonly Check[];
  /** What is wrong with the part, from the checks that failed. */
  readonly findings: readonly Finding[];
  readonly cautions: readonly Caution[];
  /** The doubts among the checks, and then the cautions. */
  readonly warnings: readonly string[];
  /** The checks that were skipped or unresolved. */
  readonly notTested: readonly string[];
}

export interface CalibrationStatus {
  /** When the bench was calibrated. */
  readonly at: string;
  /** Whether the bench still matches that. Null where it could not be checked. Only one that matches is used. */
  readonly matches: boolean | null;
}

/** What the stress suite did at full speed, after its standard pass. */
export interface StressSummary {
  /** The cycles that the board compared, by its own count. */
  readonly cycles: number;
  readonly cyclesPerSecond: number;
  /** The time from each change of an input to its reading. */
  readonly readAfterNs: number;
  /** Of the single-input transitions, each counted once for every code that the latch can hold meanwhile. */
  readonly transitionsReached: number;
  readonly transitions: number;
  /** VDD against the board's supply. Null without a sense wire. */
  readonly lowestSupplyPercent: number | null;
}

export interface RunResult extends Conclusion, BenchIdentity {
  readonly schema: typeof SCHEMA;
  readonly part: string;
  /** The part as it was typed. Null where none was named. */
  readonly marking: string | null;
  /** The data sheet whose limits apply. Null where there is none. */
  readonly sheet: string | null;
  /** What the bench could do, whether or not this test used it. */
  readonly capabilities: readonly Capability[];
  /** Null on a bench that was never calibrated. */
  readonly calibration: CalibrationStatus | null;
  readonly suite: string;
  readonly seed?: number;
  /** Set where every cycle was read as soon as the sheet allows. */
  readonly atSpeed?: true;
  readonly stress?: StressSummary;
  /** Vectors compared. */
  readonly cycles: number;
  readonly mismatchCount: number;
  /** Only the first 100 mismatches are listed. */
  readonly mismatches: readonly Mismatch[];
  /** Mismatches on a link without checksums that did not repeat, and so do not count against the part. */
  readonly unrepeated: number;
  /** The most that the part drew at rest, to within 20 µA. Null where the fixture cannot tell. */
  readonly supplyMicroamps: number | null;
  readonly interrupted: boolean;
  readonly startedAt: string;
  /** How long the test took, by the board's clock. */
  readonly durationMs: number;
  readonly baud: number;
  /** The version of segbench that made this result. */
  readonly version: string;
  /** The caller's own conditions. Absent from what 0.3.0 or earlier stored. */
  readonly tags?: Tags;
}

export interface TimeInterval {
  readonly lowNs: number;
  /** Null where the event lies beyond the bench's range. */
  readonly highNs: number | null;
}

export interface Measurement extends TimeInterval {
  readonly name: TimingName;
  /** The likeliest time within the interval. Null beyond the bench's range, and absent from what 0.3.0 or earlier stored. */
  readonly estimateNs?: number | null;
  /** Null where the sheet gives none. */
  readonly limitNs: number | null;
  /** The limit with this bench's allowances: the time fails if its whole interval lies from here on. */
  readonly failsFromNs?: number;
  readonly verdict: "pass" | "fail" | "unresolved";
  /** For delays: each segment's own. */
  readonly segments?: Readonly<Partial<Record<Segment, TimeInterval>>>;
}

/** Mean times in nanoseconds, for comparing chips with each other. Not measurements: each may be half a clock off. */
export interface Profile {
  readonly timing: Readonly<Record<TimingName, number>>;
  /** Each segment's mean delay, over all paths and both edges. */
  readonly segments: Readonly<Record<Segment, number>>;
}

export interface ElectricalReading {
  readonly low: number;
  /** Null where the bench can set no upper bound. */
  readonly high: number | null;
  readonly verdict: "pass" | "fail" | "unresolved";
}

/** An electrical figure, whose own interval is that of the worst pin or state. */
export interface ElectricalFigure extends ElectricalReading {
  /** Its id in the table of checks. */
  readonly name: string;
  readonly unit: "µA" | "mA" | "pF" | "V";
  /** The likeliest value within the interval. Null where there is none, and absent from what 0.3.0 or earlier stored. */
  readonly estimate?: number | null;
  /** The most for a leak and for VIH, and the least for an output's current and for VIL. Null where the sheet gives none. */
  readonly limit: number | null;
  readonly pins?: Readonly<Partial<Record<Signal, ElectricalReading>>>;
  /** For the supply current: the state in which it was highest. */
  readonly state?: string;
  /** For an output's current: the voltage on the output at which it is stated. */
  readonly atVolts?: number;
  /** For an input's threshold: the supply at which it is stated. */
  readonly vdd?: number;
}

/** The likeliest values, for comparing chips with each other. Not measurements: they carry the bench's tolerances. */
export interface ElectricalSignature {
  readonly switchingPf?: number;
  readonly sourceMilliamps?: number;
  readonly sinkMilliamps?: number;
  readonly cutoffVolts?: number;
  /** Figures by which the same bench is known again. */
  readonly bench: { readonly capacitorNf: number; readonly pullUpOhms: number; readonly bandgapShare: number };
}

export interface MeasureResult extends RunResult {
  /** Empty where the chip does not work well enough to be timed. At 50 pF, and at the bench's own supply. */
  readonly measurements: readonly Measurement[];
  readonly electrical: readonly ElectricalFigure[];
  /** What is known of the bench's supply. Null where nothing was measured. */
  readonly supplyVolts: Bounds | null;
  /** Parts with like typical figures, nearest first. A hint, not an identification. */
  readonly resembles: readonly string[];
  /** The parts that this bench cannot choose between as the nearest. Empty where it can. */
  readonly indistinguishable: readonly string[];
  /** As the board saw the times, and with the fixture's share taken out. */
  readonly profile: Profile | null;
  readonly correctedProfile: Profile | null;
  readonly signature: ElectricalSignature | null;
}

/** Of one figure's estimates. Each is null where too few of the repeats gave one. */
export interface FigureStatistics {
  readonly name: string;
  readonly unit: ElectricalFigure["unit"] | "ns";
  /** How many of the repeats gave an estimate. */
  readonly count: number;
  readonly mean: number | null;
  /** The repeats share the bench's errors, so this is no uncertainty of the mean. */
  readonly standardDeviation: number | null;
  readonly least: number | null;
  readonly most: number | null;
}

/** The first of the worst among several measurements of one chip, and what all of them came to. */
export interface SeriesResult extends MeasureResult {
  readonly series: {
    /** Of each repeat in turn. */
    readonly verdicts: readonly Verdict[];
    /** Which of them the rest of this result is, counting from 1. */
    readonly shown: number;
    readonly figures: readonly FigureStatistics[];
  };
}

export interface ElectricalComparison {
  readonly name: string;
  readonly unit: ElectricalFigure["unit"];
  readonly suspect: number;
  readonly referenceLow: number;
  readonly referenceHigh: number;
  readonly allowedLow: number;
  readonly allowedHigh: number;
  readonly matches: boolean;
}

export interface Comparison {
  readonly name: string;
  readonly suspectNs: number;
  /** The least and the most among the reference parts. */
  readonly referenceLowNs: number;
  readonly referenceHighNs: number;
  /** What would have counted as matching. */
  readonly allowedLowNs: number;
  readonly allowedHighNs: number;
  readonly matches: boolean;
}

export interface CompareResult extends Omit<MeasureResult, "verdict"> {
  readonly verdict: "consistent" | "different" | "inconclusive";
  readonly reference: { readonly name: string; readonly parts: number };
  readonly comparisons: readonly Comparison[];
  /** Empty where the set or the bench has no electrical figures. */
  readonly electricalComparisons: readonly ElectricalComparison[];
}

export type TestResult = RunResult | MeasureResult | CompareResult;

export const intervalOfTime = ({ lowNs, highNs }: TimeInterval): Interval => ({ low: lowNs, high: highNs });

/** What stands in the place of a result where there is none. */
export function errorDocument(error: ErrorRecord, simulated: boolean): object {
  return { schema: SCHEMA, verdict: "error", simulated, error: errorRecordOf(error) };
}
