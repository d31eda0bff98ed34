/** Where the judge's marks lie for each sort of figure. docs/verdicts.md states the rule. */

import { FINEST_LIMIT_NS, MOST_REACH } from "../../budget/decisions.js";
import type { Bounds, Estimate } from "../../numbers/bounds.js";
import type { FigureRow, Limit } from "./figure.js";
import type { Marks } from "./judge.js";

type MarksFor = (limit: Limit) => Partial<Marks>;

/** The least time that no good part can show on this bench. `factor` is for what is not known of its supply. */
export function failsFromNs(limitNs: number, factor: Bounds, worstCaseNs: number): number {
  return Math.ceil(Math.max(limitNs, limitNs * factor.high) + worstCaseNs);
}

export interface TimeAllowances {
  /** How many times longer a part takes on this bench's supply than on its sheet's. */
  readonly factor: Estimate;
  readonly worstCaseNs: number;
  readonly guardBand: number;
  /** How far under its estimate the time may lie, for the clock and the wires. */
  readonly resolutionNs: number;
}

export function timeMarks({ factor, worstCaseNs, guardBand, resolutionNs }: TimeAllowances): MarksFor {
  return ({ value }) => ({
    passes: value * factor.low,
    // Times are in whole nanoseconds.
    fails: failsFromNs(value, factor, worstCaseNs) - 1,
    accepts: value < FINEST_LIMIT_NS ? value * factor.high + resolutionNs : value * factor.likely * (1 - guardBand),
    reach: value * factor.likely + MOST_REACH.ns,
  });
}

/** What a board's own leaks can do to a current, in µA. */
export interface BoardShare {
  /** No limit up to this can be resolved. */
  readonly finestLimit: number;
  /** The most that they may have added to this estimate. */
  readonly resolution: number;
  /** The most that they may add to an interval. */
  readonly reach: number;
}

export function inputLeakMarks({ finestLimit, resolution, reach }: BoardShare): MarksFor {
  return ({ value }) => ({ reach: value + reach, ...(value <= finestLimit && { accepts: value + resolution }) });
}

/** Few boards leak near their worst on so many pins. So beyond the limit, only what they alone could explain is excused. */
export function supplyMarks({ finestLimit, resolution, reach }: BoardShare): MarksFor {
  return ({ value }) => ({
    reach: value + reach,
    ...(value <= finestLimit && { accepts: Math.max(value, resolution) }),
  });
}

export const sourceMarks: MarksFor = ({ value }) => ({ reach: MOST_REACH.shareOfDrive * value });

/** A kit's resistors move this estimate by up to a quarter. A guard band would stop few weak parts, and many good ones. */
export const sinkMarks: MarksFor = (limit) => ({ ...sourceMarks(limit), accepts: limit.value });

export function thresholdMarks(bound: FigureRow["bound"]): MarksFor {
  const outward = bound === "max" ? 1 : -1;
  return ({ value, vdd }) => ({ reach: value + outward * MOST_REACH.shareOfVdd * vdd });
}
