/** Where the judge's marks lie for each sort of figure. docs/timing.md and docs/electrical.md have the same rules. */

import { RESOLUTION_NS } from "../../budget/methods.js";
import type { Bounds } from "../../numbers/bounds.js";
import type { FigureRow, Limit } from "./figure.js";
import type { Marks } from "./judge.js";

type MarksFor = (limit: Limit) => Partial<Marks>;

/** A leak that is surely over this share of its limit is no typical part's. Nor is a drive surely under this one. */
const UNTYPICAL_SHARE = { leak: 0.5, drive: 1.2 };
/** A drive whose interval reaches under this share of its limit has, in effect, no lower bound. */
const UNBOUNDED_DRIVE_SHARE = 0.1;
/** Shares of VDD: how far within its limit a typical threshold lies, and how far beyond it an interval may reach. */
const THRESHOLD_SHARE = { typicalMargin: 0.15, mostReach: 0.1 };

/** The least time that no good part can show on this bench. `factor` is for what is not known of its supply. */
export function failsFromNs(limitNs: number, factor: Bounds, worstCaseNs: number): number {
  return Math.ceil(Math.max(limitNs, limitNs * factor.high) + worstCaseNs);
}

export function timeMarks(factor: Bounds, worstCaseNs: number): MarksFor {
  return ({ value, typical = value }) => ({
    passes: value * factor.low,
    // Times are in whole nanoseconds.
    fails: failsFromNs(value, factor, worstCaseNs) - 1,
    typical: typical * factor.high,
    reach: value + RESOLUTION_NS,
  });
}

/** `boardMicroamps` is what the board may add, which no interval can be narrower than. */
export function leakMarks(boardMicroamps: number): MarksFor {
  return ({ value }) => ({ typical: UNTYPICAL_SHARE.leak * value, reach: value + boardMicroamps });
}

export const driveMarks: MarksFor = ({ value }) => ({
  typical: UNTYPICAL_SHARE.drive * value,
  reach: UNBOUNDED_DRIVE_SHARE * value,
});

export function thresholdMarks(bound: FigureRow["bound"]): MarksFor {
  const outward = bound === "max" ? 1 : -1;
  return ({ value, vdd }) => ({
    typical: value - outward * THRESHOLD_SHARE.typicalMargin * vdd,
    reach: value + outward * THRESHOLD_SHARE.mostReach * vdd,
  });
}
