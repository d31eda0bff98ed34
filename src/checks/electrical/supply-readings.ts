/** The chip's current at rest in one state, from a reading of VDD and what is known of the board's own leaks. */

import type { BenchConditions } from "../../bench/conditions.js";
import { withFeedTolerance } from "../../bench/supply/capacitor.js";
import { FEED_OHMS, PIN_LEAK_MICROAMPS, TOP_ERROR_STEPS } from "../../bench/tolerances.js";
import type { Calibration } from "../../hardware/calibration.js";
import { ADC_STEPS } from "../../hardware/probe.js";
import { added, type Bounds, halfWidth, middle, relativeError, spanOf } from "../../numbers/bounds.js";
import { highOutputsIn, type State } from "./states.js";

/** At most, the converter's 14 pF are charged from half the supply for every sample. */
const SAMPLING_MICROAMPS = 0.6;
/** During a droop the board's leaks have at least this share of the supply on them. */
const LEAST_DROOP_SHARE = 0.96;

/** The most that an uncalibrated board takes from VDD: through its power and sense pins, and each high output's pin. */
function mostBoardMicroamps(state: State): number {
  return (2 + highOutputsIn(state).length) * PIN_LEAK_MICROAMPS + SAMPLING_MICROAMPS;
}

/**
 * The load of a calibrated board, in µA for each volt. Its leaks and the capacitor were measured against the same feed
 * resistor, whose tolerance therefore drops out.
 */
function boardLoad({ lines }: Calibration, supplyLeak: Bounds, state: State): Bounds {
  const total = [supplyLeak, ...highOutputsIn(state).map((segment) => lines[segment].toGroundMicroamps)].reduce(added);
  const commonError = relativeError(FEED_OHMS) * middle(total);
  const error = Math.sqrt(Math.max(0, halfWidth(total) ** 2 - commonError ** 2));
  return { low: ((middle(total) - error) * LEAST_DROOP_SHARE) / 5, high: (middle(total) + error) / 5 };
}

/** A leak may be a resistor, whose current at 5 V follows whatever the supply is, or a current that stays as it is. */
function microampsOf({ low, high }: Bounds, { supplyVolts }: BenchConditions): Bounds {
  return spanOf([supplyVolts.low, supplyVolts.high, 5].flatMap((volts) => [low * volts, high * volts]));
}

function lessUnknownBoard({ low, high }: Bounds, state: State): Bounds {
  return { low: low - mostBoardMicroamps(state), high };
}

/** From the load that a droop showed. */
export function microampsFromDroop(load: Bounds, state: State, conditions: BenchConditions): Bounds {
  const { calibration } = conditions;
  if (!calibration?.supplyLeakMicroamps)
    return lessUnknownBoard(microampsOf(withFeedTolerance(load), conditions), state);
  const board = boardLoad(calibration, calibration.supplyLeakMicroamps, state);
  return microampsOf(withFeedTolerance({ low: load.low - board.high, high: load.high - board.low }), conditions);
}

/** From the drop across the feed. That is coarse, but holds for a current that is too large to follow on the capacitor. */
export function microampsFromFeed(dropSteps: number, state: State, conditions: BenchConditions): Bounds {
  const load = (steps: number): number => (1e6 * steps) / ADC_STEPS / middle(FEED_OHMS);
  const bounds = { low: load(dropSteps - TOP_ERROR_STEPS), high: load(dropSteps + TOP_ERROR_STEPS) };
  return lessUnknownBoard(microampsOf(withFeedTolerance(bounds), conditions), state);
}
