/** Measures how far the board's supply moves against the capacitor, which holds still once the power pin lets go of it. */
import { mean } from "../../bounds.js";
import { ADC_STEPS, type Probe } from "../../hardware/probe.js";
import type { Capacitor } from "./capacitor.js";
import { type DroopTrial, followed, MOST_SAMPLES, runDroops, scatterOf } from "./droop.js";
import { groupsOf, repeated } from "./scatter.js";

/** A droop is tilted most by a sine whose period is half as long again as its own time: here 3.5 kHz down to 130 Hz. */
const SAMPLES = [3, 10, 30, MOST_SAMPLES];
/** Such a sine tilts it by this many times its own amplitude. */
const TILT = 2.6;
const ROUNDS = { glance: 4, careful: 32 };
/** In mV rms. An ordinary USB port stays under the first. From the second on, ripple leaves the room that a droop has. */
const LIMITS = { poor: 16, unusable: 26 };
/** Beyond this the droops end too early to say how much more it is. */
export const FULL_SCALE_MILLIVOLTS = 40;

const REMEDY = "Try another USB port, a shorter cable or a powered hub, or feed the board's barrel jack with 7 to 12 V";

async function measureOver(probe: Probe, capacitor: Capacitor, rounds: number): Promise<number> {
  // Strong ripple ends the longest droop at its crest. A rest keeps the next round from starting in step with that.
  const trials = SAMPLES.map(
    (mostSamples, index): DroopTrial => ({ vectors: [0], mostSamples, pace: index === 0 ? "rested" : "glance" }),
  );
  const groups = groupsOf(await runDroops(probe, capacitor, repeated(trials, rounds)), trials.length);
  const tilts = groups
    .map(followed)
    .filter((droops) => droops.length > 1)
    .map((droops) => scatterOf([droops]) * mean(droops.map(({ samples }) => samples)));
  return Math.min(FULL_SCALE_MILLIVOLTS, Math.round((5000 * Math.max(0, ...tilts)) / TILT / ADC_STEPS));
}

/** In mV rms, the converter's own noise included. Needs the power on. */
export function measureRestlessness(probe: Probe, capacitor: Capacitor): Promise<number> {
  return measureOver(probe, capacitor, ROUNDS.careful);
}

/** Why no current can be measured on this supply. */
export function faultOfSupply(millivolts: number): string | undefined {
  if (millivolts <= LIMITS.unusable) return undefined;
  return `The board's supply is too restless to measure on: it moves by over ${LIMITS.unusable} mV rms. ${REMEDY}.`;
}

/** For a supply that will do, but widens the intervals. */
export function restlessnessAdvice(millivolts: number): string[] {
  if (millivolts <= LIMITS.poor || faultOfSupply(millivolts)) return [];
  return [
    `The board's supply is restless: it moves by about ${millivolts} mV rms, which widens the intervals. ${REMEDY}.`,
  ];
}

/** A glance settles it for all but a poor supply. */
export async function checkSupply(probe: Probe, capacitor: Capacitor): Promise<string | undefined> {
  if ((await measureOver(probe, capacitor, ROUNDS.glance)) <= LIMITS.poor) return undefined;
  return faultOfSupply(await measureRestlessness(probe, capacitor));
}
