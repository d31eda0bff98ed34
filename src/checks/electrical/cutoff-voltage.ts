/**
 * The supply at which an output's upper transistor stops conducting. It has no limit, but it follows the transistors'
 * threshold, and so tells the process that a die was made in.
 */

import { nanofaradsAtSupply } from "../../bench/supply/capacitor.js";
import { ADC_OFFSET_STEPS } from "../../budget/board.js";
import { TYPICAL_OUTPUT } from "../../budget/chip.js";
import { CUTOFF_FROM_THRESHOLD_VOLTS } from "../../budget/methods.js";
import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import { LD } from "../../chip/signals.js";
import { channelMilliamps, transistorPassing } from "../../chip/transistor.js";
import { convert, drive, type ProbeScript, pause, set } from "../../hardware/probe.js";
import { middle } from "../../numbers/bounds.js";
import type { AskedFigure } from "../figures/figure.js";
import { judge } from "../figures/judge.js";
import { type Bench, capacitorOf, type Outcome, probeOf } from "../row.js";

const DRAIN_US = 5000;
const STEP_US = 20;
const SAMPLES = 4;
const CODE = 1;
/** No threshold is looked for above this, or more finely than a millivolt. */
const SEARCH = { highestVolts: 4, finestVolts: 0.001 };

/** Code 1 lights segment b. With every input low no diode can feed VDD, so the capacitor drains through b alone. */
const SCRIPT: ProbeScript = [
  ...[LD | CODE, 0].map(drive),
  set("power", "floating"),
  set("b", "low"),
  pause(DRAIN_US),
  convert("sense", SAMPLES),
];

interface Drain {
  readonly supplyVolts: number;
  readonly nanofarads: number;
  readonly seriesOhms: number;
  /** The output's current, with 0.4 V across it on 5 V. */
  readonly milliamps: number;
  /** On 5 V. It is taken to fall in proportion with VDD. */
  readonly leakMicroamps: number;
}

/** A weak output has not quite brought VDD down to its threshold in that time, and a leak takes it further. */
function voltsLeft(thresholdVolts: number, drain: Drain): number {
  const usualBias = { vdd: BENCH_VOLTS, acrossVolts: TYPICAL_OUTPUT.acrossVolts };
  const transistor = transistorPassing(drain.milliamps, usualBias, thresholdVolts);
  let vdd = drain.supplyVolts;
  for (let us = 0; us < DRAIN_US; us += STEP_US) {
    const milliamps = Math.min(
      channelMilliamps(transistor, { vdd, acrossVolts: vdd }),
      (1000 * vdd) / drain.seriesOhms,
    );
    const throughOutput = Math.min((milliamps * STEP_US) / drain.nanofarads, Math.max(0, vdd - thresholdVolts));
    vdd = (vdd - throughOutput) * Math.exp((-drain.leakMicroamps * STEP_US) / (1000 * BENCH_VOLTS * drain.nanofarads));
  }
  return vdd;
}

function thresholdThatLeaves(volts: number, drain: Drain): number {
  let [low, high] = [0, SEARCH.highestVolts];
  while (high - low > SEARCH.finestVolts) {
    const tried = (low + high) / 2;
    if (voltsLeft(tried, drain) < volts) low = tried;
    else high = tried;
  }
  return low;
}

/** The chip forgets its code, and the capacitor's dielectric is disturbed for a while. */
export async function testCutoffVoltage(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const { supplyVolts, likelyVolts, seriesOhms } = bench.conditions;
  const { restingMicroamps, microampsByCode, sourceMilliamps = TYPICAL_OUTPUT.milliamps } = bench.notes;
  const capacitor = capacitorOf(bench);
  const [[sum = 0] = []] = await probeOf(bench)([SCRIPT]);
  const shareWith = (offsetSteps: number): number => (sum / SAMPLES + offsetSteps) / ADC_STEPS;
  const likely: Drain = {
    supplyVolts: likelyVolts,
    nanofarads: capacitor.unbiasedNf,
    seriesOhms: middle(seriesOhms),
    milliamps: sourceMilliamps,
    leakMicroamps: Math.max(0, microampsByCode?.[CODE] ?? 0),
  };
  const leakiest = {
    ...likely,
    nanofarads: nanofaradsAtSupply(capacitor).low,
    leakMicroamps: restingMicroamps?.high ?? 0,
  };
  const least = thresholdThatLeaves(shareWith(-ADC_OFFSET_STEPS) * supplyVolts.low, { ...likely, leakMicroamps: 0 });
  const most = thresholdThatLeaves(shareWith(ADC_OFFSET_STEPS) * supplyVolts.high, leakiest);
  const judged = judge(asked, {
    overall: {
      low: least - CUTOFF_FROM_THRESHOLD_VOLTS,
      high: most + CUTOFF_FROM_THRESHOLD_VOLTS,
      likely: thresholdThatLeaves(shareWith(0) * likelyVolts, likely),
    },
  });
  return { ...judged, notes: { cutoffVolts: judged.figures[0].estimate ?? undefined } };
}
