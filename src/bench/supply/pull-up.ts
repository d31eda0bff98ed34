/**
 * Measures the sense pin's pull-up against the feed. The pull-up lifts an empty VDD for a time, and then short pulses
 * through the feed lift it as far in the same time. Voltages and history are alike, so the capacitor drops out, whatever
 * its kind. So do the converter's errors and a chip's leak.
 */

import { PULL_UP_OHMS } from "../../budget/board.js";
import { FEED_OHMS } from "../../budget/fixture.js";
import { PULL_UP_ERROR } from "../../budget/methods.js";
import { ADC_STEPS, NS_PER_CLOCK } from "../../budget/nominal.js";
import {
  convert,
  drive,
  type Probe,
  type ProbeScript,
  type ProbeStep,
  pause,
  STEP_US,
  set,
} from "../../hardware/probe.js";
import { mean } from "../../numbers/arithmetic.js";
import { type Bounds, middle, relativeError, withErrors } from "../../numbers/bounds.js";
import type { Capacitor } from "./capacitor.js";
import { clocksOf, DRAIN, feedPulse, loopsFor } from "./feed-pulses.js";

/** The pulses stand in for these pull-ups, which span the ATmega's range. */
const STAND_IN_OHMS = [PULL_UP_OHMS.high, 31_000, PULL_UP_OHMS.low] as const;
const PULSES = 4;
/** The strongest pull-up takes VDD to a third of the supply in this time, where a chip is still asleep. */
const LIFT_US_PER_NF = 8;
/** The dielectric gets this long to forget the lift before. */
const RECHARGE_US = 3000;
/** The firmware has the power pin's own pull-up on for this long around each pulse. */
const PULLED_UP_US_PER_PULSE = 7.4;
const SAMPLES = 4;

function liftBy(steps: readonly ProbeStep[]): ProbeScript {
  return [drive(0), pause(RECHARGE_US), ...DRAIN, ...steps, convert("sense", SAMPLES)];
}

/** Each pulse is in the middle of its part of the time. */
function pulsesOver(us: number, loops: number): ProbeStep[] {
  const gapUs = Math.round(us / PULSES - 2 * STEP_US);
  const pulses = Array.from({ length: PULSES }, (_, index) => [
    pause(index ? gapUs : gapUs >> 1),
    feedPulse(true, loops),
  ]);
  return [...pulses.flat(), pause(gapUs >> 1)];
}

/** Needs the power on. */
export async function measurePullUp(probe: Probe, { unbiasedNf }: Capacitor): Promise<Bounds> {
  const liftUs = Math.round(LIFT_US_PER_NF * unbiasedNf);
  const byPullUp = liftBy([set("sense", "pulled-up"), pause(liftUs - 2 * STEP_US), set("sense", "floating")]);
  const liftClocks = (1000 * liftUs) / NS_PER_CLOCK;
  const loops = STAND_IN_OHMS.map((ohms) => loopsFor((liftClocks * middle(FEED_OHMS)) / ohms / PULSES));
  const byFeed = loops.map((each) => liftBy(pulsesOver(liftUs, each)));
  // The pull-up's two lifts go between the feed's three, so that none is favoured by its place.
  const sums = await probe(byFeed.flatMap((script, index) => (index ? [byPullUp, script] : [script])));
  const [weak = 0, first = 0, middling = 0, second = 0, strong = 0] = sums.map(
    ([sum = 0]) => -Math.log(1 - sum / SAMPLES / ADC_STEPS),
  );

  // Between the two nearest lifts by the feed lies the time for which it would have done just as the pull-up did.
  const reached = mean([first, second]);
  const [weakClocks = 0, middlingClocks = 0, strongClocks = 0] = loops.map((each) => PULSES * clocksOf(each));
  const clocksPerRise =
    reached < middling
      ? (middlingClocks - weakClocks) / (middling - weak)
      : (strongClocks - middlingClocks) / (strong - middling);
  const feedNs = (middlingClocks + (reached - middling) * clocksPerRise) * NS_PER_CLOCK;
  const pullUpNs = 1000 * (liftUs - PULSES * PULLED_UP_US_PER_PULSE);
  return withErrors((middle(FEED_OHMS) * pullUpNs) / feedNs, relativeError(FEED_OHMS), PULL_UP_ERROR);
}
