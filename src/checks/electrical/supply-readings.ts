/** The chip's current at rest in one state, from a reading of VDD and what is known of the board's own leaks. */

import type { BenchConditions } from "../../bench/conditions.js";
import { withFeedTolerance } from "../../bench/supply/capacitor.js";
import { TOP_ERROR_STEPS } from "../../budget/board.js";
import { FEED_OHMS } from "../../budget/fixture.js";
import { BOARD_SHARE_OF_SUPPLY_MICROAMPS, LEAST_DROOP_SHARE, mostBoardMicroamps } from "../../budget/methods.js";
import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import { SEGMENTS } from "../../chip/signals.js";
import type { Calibration } from "../../hardware/calibration.js";
import { added, type Bounds, type Estimate, halfWidth, middle, relativeError, spanOf } from "../../numbers/bounds.js";
import type { BoardShare } from "../figures/marks.js";
import { highOutputsIn, type State } from "./states.js";

/**
 * The load of a calibrated board, in µA for each volt. Its leaks and the capacitor were measured against the same feed
 * resistor, whose tolerance therefore drops out.
 */
function boardLoad({ lines }: Calibration, supplyLeak: Bounds, state: State): Bounds {
  const total = [supplyLeak, ...highOutputsIn(state).map((segment) => lines[segment].toGroundMicroamps)].reduce(added);
  const commonError = relativeError(FEED_OHMS) * middle(total);
  const error = Math.sqrt(Math.max(0, halfWidth(total) ** 2 - commonError ** 2));
  return {
    low: ((middle(total) - error) * LEAST_DROOP_SHARE) / BENCH_VOLTS,
    high: (middle(total) + error) / BENCH_VOLTS,
  };
}

/** A leak may be a resistor, whose current at 5 V follows whatever the supply is, or a current that stays as it is. */
function microampsOf({ low, high }: Bounds, { supplyVolts }: BenchConditions): Bounds {
  return spanOf([supplyVolts.low, supplyVolts.high, BENCH_VOLTS].flatMap((volts) => [low * volts, high * volts]));
}

/** The board's own leaks stay in the likeliest value. */
function lessUnknownBoard(load: Bounds, state: State, conditions: BenchConditions): Estimate {
  const { low, high } = microampsOf(withFeedTolerance(load), conditions);
  return { low: low - mostBoardMicroamps(highOutputsIn(state).length), high, likely: middle(load) * BENCH_VOLTS };
}

/** From the load that a droop showed. */
export function microampsFromDroop(load: Bounds, state: State, conditions: BenchConditions): Estimate {
  const { calibration } = conditions;
  if (!calibration?.supplyLeakMicroamps) return lessUnknownBoard(load, state, conditions);
  const board = boardLoad(calibration, calibration.supplyLeakMicroamps, state);
  const ofChip = { low: load.low - board.high, high: load.high - board.low };
  return { ...microampsOf(withFeedTolerance(ofChip), conditions), likely: middle(ofChip) * BENCH_VOLTS };
}

/** From the drop across the feed. That is coarse, but holds for a current that is too large to follow on the capacitor. */
export function microampsFromFeed(dropSteps: number, state: State, conditions: BenchConditions): Estimate {
  const load = (steps: number): number => (1e6 * steps) / ADC_STEPS / middle(FEED_OHMS);
  const bounds = { low: load(dropSteps - TOP_ERROR_STEPS), high: load(dropSteps + TOP_ERROR_STEPS) };
  return lessUnknownBoard(bounds, state, conditions);
}

/** What the board's own leaks can do to the current in this state. */
export function boardShareIn(state: State, { calibration }: BenchConditions): BoardShare {
  return {
    finestLimit: calibration?.supplyLeakMicroamps ? 0 : mostBoardMicroamps(SEGMENTS.length),
    resolution: mostBoardMicroamps(highOutputsIn(state).length),
    reach: BOARD_SHARE_OF_SUPPLY_MICROAMPS,
  };
}
