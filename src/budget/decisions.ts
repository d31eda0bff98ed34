/** The margins by which a figure that straddles its limit is decided. docs/verdicts.md states the rule. */

/** Shares of a limit, by which an estimate must lie within it. */
export interface GuardBands {
  readonly usual: number;
  /** For a time, on a bench whose supply was not calibrated. */
  readonly onUnknownSupply: number;
}

/** Assumed: wide enough that no simulated B-series part passes from 1.1 times its timing limits. */
export const GUARD_BANDS: GuardBands = { usual: 0.05, onUnknownSupply: 0.07 };
/** A shorter limit is too fine for a guard band. Assumed: even a time of 0 can read as a clock and a half on long wires. */
export const FINEST_LIMIT_NS = 100;
/**
 * A delay's limit of under two clocks gets this share added, in place of a guard band. Assumed: rounding to a clock puts a genuine
 * slow HC part's estimate that far over its 120 ns, and that of a part at 1.4 times the limit further.
 */
export const SHORT_DELAY_ALLOWANCE = 0.1;
/**
 * How far beyond its limit an interval may reach and still say something. Assumed: as far as a good part's does on the longest
 * ordinary wires; and for a drive, down to where it has in effect no lower bound.
 */
export const MOST_REACH = { ns: 190, shareOfVdd: 0.1, shareOfDrive: 0.1 } as const;

/**
 * How far each figure of a golden chip may move from its first record: by a share of that, and by at least so much in the
 * figure's own unit. Assumed: a supply that is 4% off and a room that is 10 °C warmer stay within it.
 */
export const GOLDEN_DRIFT = {
  "mean-delay": { share: 0.12, least: 35 },
  "slowest-segment": { share: 0.12, least: 50 },
  "source-current": { share: 0.1, least: 0 },
  "sink-current": { share: 0.12, least: 0 },
  "switching-capacitance": { share: 0.12, least: 8 },
  "board-supply": { share: 0.05, least: 0 },
} as const;
