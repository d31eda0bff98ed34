/**
 * Measures the current out of VDD by letting go of the power pin, and watching the capacitor drain. The converter's
 * reference is the board's supply, so whatever moves that looks like a slope too. Only the scatter of repeats shows how much.
 */

import { ADC_NOISE_STEPS, QUICK_ADC_BEND_STEPS } from "../../budget/board.js";
import { GIVEN_BACK_DECADES } from "../../budget/fixture.js";
import { COVERAGE, DROOP_ROUNDING_STEPS } from "../../budget/methods.js";
import { ADC_STEPS, DROOP_PERIOD_US } from "../../budget/nominal.js";
import type { Input, Vector } from "../../chip/signals.js";
import { drive, type Probe, type ProbeStep, set } from "../../hardware/probe.js";
import { mean } from "../../numbers/arithmetic.js";
import { type Bounds, giveOrTake, halfWidth, middle } from "../../numbers/bounds.js";
import { type Capacitor, feedClocksOf, nanofaradsDuring } from "./capacitor.js";
import { feedPulses } from "./feed-pulses.js";
import { randomPauses, scatterWithin } from "./scatter.js";

/** A full VDD is off the converter's scale, so a pulse first takes 80 mV off it. That leaves room for ripple. */
const FIRST_STEPS = 16;
/** VDD is fed again once it is 0.25 V down, before a high input could feed it through a protection diode. */
const DEEPEST_STEPS = 50;
/** A heavy load overshoots that between two samples. From here on the diodes may hide some of it. */
const DIODES_CONDUCT_STEPS = 70;
export const MOST_SAMPLES = 80;
/** After VDD was last drained, the soak draws a current that falls as 1 / time. No close look comes sooner than this. */
const SOAKING_SINCE_US = 100_000;

/** The pause before each trial. A rest lets the dielectric all but forget the last one, and even mains hum move on. */
const PAUSES_US = { quick: { low: 0, high: 1000 }, rested: { low: 500, high: 7500 } } as const;

export interface DroopTrial {
  /** Applied in turn before VDD is let go. */
  readonly vectors: readonly Vector[];
  /** Goes through one period between each two samples. */
  readonly toggle?: Input;
  readonly mostSamples?: number;
  /** On a ceramic a quick trial may overstate the current. So only a rested trial gives a lower bound. */
  readonly pace: keyof typeof PAUSES_US;
}

/** One trial's straight line, in the converter's steps under the top of its scale. */
export interface Droop {
  /** What the first pulse took off. */
  readonly firstSteps: number;
  readonly samples: number;
  readonly meanSteps: number;
  readonly stepsPerSample: number;
}

/** The least-squares line, from the firmware's sums. There is none where VDD fell too quickly to follow. */
function fitLine([samples = 0, sum = 0, sumOfSums = 0]: readonly number[], firstSteps: number): Droop | undefined {
  if (samples < 2) return undefined;
  const weighted = ((samples + 1) / 2) * sum - sumOfSums;
  return {
    firstSteps,
    samples,
    meanSteps: sum / samples,
    stepsPerSample: (12 * weighted) / (samples * (samples ** 2 - 1)),
  };
}

export async function runDroops(
  probe: Probe,
  capacitor: Capacitor,
  trials: readonly DroopTrial[],
): Promise<(Droop | undefined)[]> {
  const anyMoment = randomPauses(trials.length);
  const feedClocks = feedClocksOf(middle(capacitor.quickNf));
  const run = async (some: readonly DroopTrial[], pulseClocks: number): Promise<(Droop | undefined)[]> => {
    const letGo = pulseClocks ? feedPulses(false, pulseClocks) : [set("power", "floating")];
    const scripts = some.map(({ vectors, toggle, pace, mostSamples = MOST_SAMPLES }): ProbeStep[] => [
      ...vectors.map(drive),
      anyMoment(PAUSES_US[pace]),
      ...letGo,
      { action: "droop", toggle, deepestSteps: DEEPEST_STEPS, samples: mostSamples },
    ]);
    return (await probe(scripts)).map((sums) => fitLine(sums, (ADC_STEPS * pulseClocks) / feedClocks));
  };
  const droops = await run(trials, Math.round((FIRST_STEPS / ADC_STEPS) * feedClocks));
  // A load that is too heavy to follow after the pulse brings VDD onto the scale by itself.
  const retried = await run(
    trials.filter((_, index) => !droops[index]),
    0,
  );
  return droops.map((droop) => droop ?? retried.shift());
}

/** The droops that could be followed. */
export const followed = (droops: readonly (Droop | undefined)[]): Droop[] => droops.flatMap((droop) => droop ?? []);

/** The standard deviation of one slope, within groups of like trials. */
export function scatterOf(groups: readonly (readonly Droop[])[]): number {
  return scatterWithin(groups.map((group) => group.map(({ stepsPerSample }) => stepsPerSample)));
}

/** The scatter that the converter's own noise may give a slope. No interval takes less. */
export function noiseScatterOf(samples: number): number {
  return ADC_NOISE_STEPS * Math.sqrt(12 / (samples * (samples ** 2 - 1)));
}

/** How far VDD fell during some like trials, as if the supply had held still and the converter were perfect. */
function stepsFallen(droops: readonly Droop[], samples: number, scatter: number): Bounds {
  const fallen = samples * mean(droops.map(({ stepsPerSample }) => stepsPerSample));
  const noise = noiseScatterOf(samples);
  // Noise averages out over repeats. Rounding need not, but where there is noise it hides the rounding.
  const chance = Math.max(
    DROOP_ROUNDING_STEPS,
    (COVERAGE * samples * Math.max(noise, scatter)) / Math.sqrt(droops.length),
  );
  const bend = Math.min(QUICK_ADC_BEND_STEPS, Math.abs(fallen) / 4);
  return giveOrTake(fallen, chance, bend);
}

/**
 * The load that drained VDD in some like trials, in µA for each volt of the supply, with the feed resistor at its nominal
 * value. `scatter` is that of one slope. The low end is that of a constant current, and the high end that of a resistor.
 */
export function loadOf(droops: readonly Droop[], scatter: number, capacitor: Capacitor): Bounds {
  const samples = mean(droops.map((droop) => droop.samples));
  const meanSteps = mean(droops.map((droop) => droop.meanSteps));
  const us = samples * DROOP_PERIOD_US;
  const fallen = stepsFallen(droops, samples, scatter);
  const share = 1 - meanSteps / ADC_STEPS;
  const nanofarads = nanofaradsDuring(capacitor, us, share);

  const { soakNf } = capacitor;
  const firstSteps = mean(droops.map((droop) => droop.firstSteps));
  const givenBack = {
    low: firstSteps * soakNf.low * GIVEN_BACK_DECADES.low,
    high: firstSteps * soakNf.high * GIVEN_BACK_DECADES.high,
  };
  const charge = giveOrTake(
    middle(fallen) * middle(nanofarads) + middle(givenBack),
    halfWidth(fallen) * nanofarads.high,
    middle(fallen) * halfWidth(nanofarads),
    halfWidth(givenBack),
  );
  const loadFor = (stepNanofarads: number): number => (1000 * stepNanofarads) / ADC_STEPS / us;
  const stillSoaking = (1000 * soakNf.high) / (Math.LN10 * SOAKING_SINCE_US);
  const lastSteps = meanSteps + (middle(fallen) * (samples - 1)) / samples / 2;
  return {
    low: loadFor(charge.low) - stillSoaking,
    high: lastSteps > DIODES_CONDUCT_STEPS ? Number.POSITIVE_INFINITY : loadFor(charge.high) / share,
  };
}
