/**
 * Measures how far the board's supply moves. Quick ripple shows against the capacitor, which holds still once the power
 * pin lets go of it. A slow wander shows against the bandgap.
 */

import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import type { Message } from "../../errors/message.js";
import { convert, drive, type Probe } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import { mean } from "../../numbers/arithmetic.js";
import type { Capacitor } from "./capacitor.js";
import { type DroopTrial, followed, MOST_SAMPLES, runDroops, scatterOf } from "./droop.js";
import { groupsOf, randomPauses, repeated, scatterWithin } from "./scatter.js";

const SUPPLY_MILLIVOLTS = 1000 * BENCH_VOLTS;
/** A droop is tilted most by a sine whose period is half as long again as its own time: here 3.5 kHz down to 130 Hz. */
const SAMPLES = [3, 10, 30, MOST_SAMPLES];
/** Such a sine tilts it by this many times its own amplitude. */
const TILT = 2.6;
const ROUNDS = { quick: 4, careful: 32 };
/** These take 0.4 s. */
const WANDER = { readings: 48, samples: 16, pauseUs: { low: 0, high: 12_000 } };
/** In mV rms. An ordinary USB port stays under the first. From the second on, ripple leaves the room that a droop has. */
const LIMITS = { poor: 16, unusable: 26 };
/** Beyond this the droops end too early to say how much more it is. */
export const FULL_SCALE_MILLIVOLTS = 40;

const TOO_NOISY = message("supply-too-noisy", { overMillivolts: LIMITS.unusable });

export interface JudgedSupply {
  /** The larger of its ripple and its wander, in mV rms, with the converter's own noise. */
  readonly millivolts: number;
  /** Why no current can be measured on it. */
  readonly fault?: Message;
  /** For one that will do, but widens the intervals. */
  readonly advice: readonly Message[];
}

async function measureRipple(probe: Probe, capacitor: Capacitor, rounds: number): Promise<number> {
  // Strong ripple ends the longest droop at its crest. A rest keeps the next round from starting in step with that.
  const trials = SAMPLES.map(
    (mostSamples, index): DroopTrial => ({ vectors: [0], mostSamples, pace: index === 0 ? "rested" : "quick" }),
  );
  const groups = groupsOf(await runDroops(probe, capacitor, repeated(trials, rounds)), trials.length);
  const tilts = groups
    .map(followed)
    .filter((droops) => droops.length > 1)
    .map((droops) => scatterOf([droops]) * mean(droops.map(({ samples }) => samples)));
  return (SUPPLY_MILLIVOLTS * Math.max(0, ...tilts)) / TILT / ADC_STEPS;
}

async function measureWander(probe: Probe): Promise<number> {
  const { readings, samples, pauseUs } = WANDER;
  const anyMoment = randomPauses(readings);
  const scripts = Array.from({ length: 1 + readings }, () => [
    drive(0),
    anyMoment(pauseUs),
    convert("bandgap", samples),
  ]);
  // The bandgap is a weak source, and the first conversions after choosing it read wrong.
  const [, ...sums] = (await probe(scripts)).flat();
  return (SUPPLY_MILLIVOLTS * scatterWithin([sums])) / mean(sums);
}

/** Needs the power on. */
export async function judgeSupply(probe: Probe, capacitor: Capacitor): Promise<JudgedSupply> {
  const ripple = await measureRipple(probe, capacitor, ROUNDS.careful);
  const millivolts = Math.min(FULL_SCALE_MILLIVOLTS, Math.round(Math.max(ripple, await measureWander(probe))));
  if (ripple > LIMITS.unusable) return { millivolts, fault: TOO_NOISY, advice: [] };
  const noisy = message("supply-noisy", { millivolts, isFullScale: millivolts === FULL_SCALE_MILLIVOLTS });
  return { millivolts, advice: millivolts > LIMITS.poor ? [noisy] : [] };
}

/** Why no current can be measured on this supply. A quick look settles that for all but a poor one. */
export async function checkSupply(probe: Probe, capacitor: Capacitor): Promise<Message | undefined> {
  if ((await measureRipple(probe, capacitor, ROUNDS.quick)) <= LIMITS.poor) return undefined;
  return (await measureRipple(probe, capacitor, ROUNDS.careful)) > LIMITS.unusable ? TOO_NOISY : undefined;
}
