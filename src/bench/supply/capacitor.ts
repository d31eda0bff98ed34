/**
 * Measures the capacitor on VDD against the feed resistor. A kit's ceramic has less capacitance at 5 V than at none, and
 * more the longer it is watched, since its dielectric soaks up charge. So three figures are taken, and not one.
 */

import { ADC_OFFSET_STEPS } from "../../budget/board.js";
import {
  BIAS_SLOPE_ERROR,
  FEED_OHMS,
  SOAK_DECADES_ERROR,
  SOAK_FACTOR,
  SOAKED_BEFORE_SAMPLE,
} from "../../budget/fixture.js";
import { COVERAGE, TIME_CONSTANT_ERROR } from "../../budget/methods.js";
import { ADC_STEPS, NS_PER_CLOCK } from "../../budget/nominal.js";
import { convert, drive, type Probe, pause } from "../../hardware/probe.js";
import { mean, sum } from "../../numbers/arithmetic.js";
import { type Bounds, giveOrTake, halfWidth, middle, spanOf } from "../../numbers/bounds.js";
import { clocksOf, DRAIN, feedPulse, loopsFor, READ_AT_ONCE, SAMPLE_DELAY_US, shareRead } from "./feed-pulses.js";
import { groupsOf, randomPauses, repeated, scatterWithin } from "./scatter.js";

/** From one clock to 256, each four times the last. */
const ROUGH_LOOPS = [0, 1, 5, 21, 85];
const LEAST_READABLE_SHARE = 0.15;
/** The pulses of a careful measurement, in time constants. From a full VDD they cover what a droop covers, and a little more. */
const NEAR_SUPPLY = { pulses: [0.02, 0.04, 0.08, 0.1], rounds: 6, meanShare: 0.94 };
const NEAR_GROUND = { pulses: [0.05, 0.25], rounds: 3 };
const PAUSE_US: Bounds = { low: 0, high: 300 };
/** The soak is read from 0.1 to 2.8 ms after a drain of 0.3 ms, which is one decade of time. */
const SOAK_TEST = { chargeUs: 12_000, waitUs: 2400, samples: 4 };

/** Its nanofarads take the feed resistor at its nominal value. */
export interface Capacitor {
  /** With hardly any voltage on it: what is printed on it, and what a meter reads. */
  readonly unbiasedNf: number;
  /** Near the supply's voltage, within microseconds of a step. */
  readonly quickNf: Bounds;
  /** What it gains in each decade of time after that. */
  readonly soakNf: Bounds;
}

export const nanofaradsOf = (feedClocks: number): number => (feedClocks * NS_PER_CLOCK) / middle(FEED_OHMS);
/** The time constant of this capacitance and the feed. */
export const feedClocksOf = (nanofarads: number): number => (nanofarads * middle(FEED_OHMS)) / NS_PER_CLOCK;

/** Good to a quarter or so, from 1 nF to several µF. Zero where there is no capacitor to speak of. */
export async function measureRoughNf(probe: Probe): Promise<number> {
  const results = await probe(ROUGH_LOOPS.map((loops) => [drive(0), feedPulse(false, loops), READ_AT_ONCE]));
  const readable = results
    .map((result, index) => ({ share: shareRead(result), clocks: clocksOf(ROUGH_LOOPS[index] ?? 0) }))
    .filter(({ share }) => share > LEAST_READABLE_SHARE);
  const [longest, shorter] = readable.toReversed();
  if (!longest || !shorter) return 0;
  const timeConstants = Math.max(1 / ADC_STEPS, Math.log(shorter.share / longest.share));
  return nanofaradsOf((longest.clocks - shorter.clocks) / timeConstants);
}

/** Fits a line to pulses of several lengths, so that the converter's offset and a chip's own current drop out. */
async function measureQuickNf(probe: Probe, isNearGround: boolean, roughNf: number): Promise<Bounds> {
  const { pulses, rounds } = isNearGround ? NEAR_GROUND : NEAR_SUPPLY;
  const loops = pulses.map((timeConstants) => Math.max(1, loopsFor(timeConstants * feedClocksOf(roughNf))));
  const anyMoment = randomPauses(rounds);
  const drain = isNearGround ? DRAIN : [];
  const results = await probe(
    repeated(loops, rounds).map((each) => [
      drive(0),
      anyMoment(PAUSE_US),
      ...drain,
      feedPulse(isNearGround, each),
      READ_AT_ONCE,
    ]),
  );
  const timeConstantsGone = results.map(shareRead).map((share) => -Math.log(isNearGround ? 1 - share : share));
  const groups = groupsOf(timeConstantsGone, loops.length);
  const offsets = loops.map((each) => clocksOf(each) - mean(loops.map(clocksOf)));
  const spread = sum(offsets.map((clocks) => clocks ** 2));
  const perClock = sum(groups.map((group, index) => mean(group) * (offsets[index] ?? 0))) / spread;
  const scatter = (COVERAGE * scatterWithin(groups)) / Math.sqrt(rounds * spread);
  const error = Math.hypot(scatter, TIME_CONSTANT_ERROR * perClock);
  return { low: nanofaradsOf(1 / (perClock + error)), high: nanofaradsOf(1 / Math.max(1e-6, perClock - error)) };
}

/** Drains the full capacitor briefly, and reads how far it comes back by itself, as a share of the supply. */
async function measureRecovery(probe: Probe): Promise<Bounds> {
  const { chargeUs, waitUs, samples } = SOAK_TEST;
  const [[total = 0] = []] = await probe([
    [drive(0), pause(chargeUs), ...DRAIN, pause(waitUs), convert("sense", samples)],
  ]);
  const steps = total / samples;
  return { low: Math.max(0, steps - ADC_OFFSET_STEPS) / ADC_STEPS, high: (steps + ADC_OFFSET_STEPS) / ADC_STEPS };
}

/** Needs the power on. */
export async function measureCapacitor(probe: Probe, roughNf: number): Promise<Capacitor> {
  const [quickNf, nearGroundNf, recovery] = await Promise.all([
    measureQuickNf(probe, false, roughNf),
    measureQuickNf(probe, true, roughNf),
    measureRecovery(probe),
  ]);
  const unbiasedNf = middle(nearGroundNf);
  const soakNfAt = (end: keyof Bounds): number => (unbiasedNf * SOAK_FACTOR[end] * recovery[end]) / (1 - recovery[end]);
  return { unbiasedNf, quickNf, soakNf: { low: soakNfAt("low"), high: soakNfAt("high") } };
}

/** The share of its capacitance that it keeps at the supply's voltage. */
export function shareKeptAtSupply({ unbiasedNf, quickNf }: Capacitor): number {
  return Math.min(1, middle(quickNf) / unbiasedNf) ** (1 / NEAR_SUPPLY.meanShare ** 2);
}

/** The capacitance that a current meets, which flows for this long while VDD is near this share of the supply. */
export function nanofaradsDuring(capacitor: Capacitor, us: number, share: number): Bounds {
  const { quickNf, soakNf } = capacitor;
  const biasedNf = middle(quickNf) * shareKeptAtSupply(capacitor) ** (share ** 2 - NEAR_SUPPLY.meanShare ** 2);
  const decades = Math.log10(us / 2 / SAMPLE_DELAY_US);
  return giveOrTake(
    biasedNf + decades * middle(soakNf),
    halfWidth(quickNf),
    BIAS_SLOPE_ERROR * (biasedNf - middle(quickNf)),
    decades * halfWidth(soakNf),
    SOAK_DECADES_ERROR * soakNf.high,
  );
}

/** The smallest capacitor that these figures allow, and the largest. */
export function endsOfCapacitor({ unbiasedNf, quickNf, soakNf }: Capacitor): Capacitor[] {
  return (["low", "high"] as const).map((end) => ({
    unbiasedNf,
    quickNf: spanOf([quickNf[end]]),
    soakNf: spanOf([soakNf[end]]),
  }));
}

/** A figure that took the feed resistor at its nominal value, and goes with its conductance, with the tolerance added. */
export function withFeedTolerance({ low, high }: Bounds): Bounds {
  const factors = [middle(FEED_OHMS) / FEED_OHMS.high, middle(FEED_OHMS) / FEED_OHMS.low];
  return spanOf(factors.flatMap((factor) => [low * factor, high * factor]));
}

/** What it has at the board's supply, with the feed's tolerance. It reaches down to what is there before any soak. */
export function nanofaradsAtSupply(capacitor: Capacitor): Bounds {
  const { low, high } = nanofaradsDuring(capacitor, 2 * SAMPLE_DELAY_US, 1);
  return withFeedTolerance({ low: low - SOAKED_BEFORE_SAMPLE * capacitor.soakNf.high, high });
}
