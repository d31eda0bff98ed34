/** What the sense wire's reading means. */

import { FEED_OHMS } from "../budget/fixture.js";
import { ADC_STEPS, BENCH_VOLTS } from "../budget/nominal.js";
import { SegbenchError } from "../errors/error.js";
import { message } from "../messages/message.js";

const STEP_VOLTS = BENCH_VOLTS / ADC_STEPS;

/** Under 3 V, which no B-series part works at. */
export const COLLAPSED_BELOW = 3 / STEP_VOLTS;

/** A reading of n stands for n to n + 1 steps; this takes the middle. One step is 20 µA. */
export function microampsDrawn(reading: number): number {
  return Math.round((((ADC_STEPS - reading - 0.5) * STEP_VOLTS) / FEED_OHMS.typical) * 1e6);
}

export function supplyCollapsed(): SegbenchError {
  return new SegbenchError("reversed-or-shorted", message("supply-collapsed"));
}

export function senseFault(): SegbenchError {
  return new SegbenchError("wiring", message("sense-stuck-high"));
}
