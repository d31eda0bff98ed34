/** Steps that move VDD through the feed for a counted time, and read it at once. */

import { ADC_STEPS } from "../../budget/nominal.js";
import { type ProbeStep, pause, set } from "../../hardware/probe.js";

/** Nine time constants of the feed and the largest capacitor. */
export const FEED_SETTLES_US = 300;
/** From the end of a pulse to the sample that `READ_AT_ONCE` takes. */
export const SAMPLE_DELAY_US = 25;
const MOST_LOOPS = 127;

/** Only with all inputs low. VDD may then go anywhere, even with a chip in place. */
export const DRAIN: readonly ProbeStep[] = [set("power", "low"), pause(FEED_SETTLES_US), set("power", "floating")];

/** A droop of one sample is the firmware's quickest reading. It leaves a leaking chip no time to drain VDD. */
export const READ_AT_ONCE: ProbeStep = { action: "droop", deepestSteps: 1, samples: 1 };

/** VDD as a share of the board's supply, from the results of `READ_AT_ONCE`. */
export function shareRead([, drop = 0]: readonly number[] = []): number {
  return (ADC_STEPS - 1 - drop) / ADC_STEPS;
}

export const clocksOf = (loops: number): number => 3 * loops + 1;
export const LONGEST_PULSE_CLOCKS = clocksOf(MOST_LOOPS);

/** The loops of the pulse that is nearest to this length. */
export function loopsFor(clocks: number): number {
  return Math.min(MOST_LOOPS, Math.max(0, Math.round((clocks - 1) / 3)));
}

export function feedPulse(high: boolean, loops: number): ProbeStep {
  return { action: "pulse", line: "power", high, loops };
}

/** Pulses that last exactly this many clocks in all. */
export function feedPulses(high: boolean, clocks: number): ProbeStep[] {
  if (clocks < 1) return [];
  const loops = Math.min(MOST_LOOPS, Math.floor((clocks - 1) / 3));
  return [feedPulse(high, loops), ...feedPulses(high, clocks - clocksOf(loops))];
}
