/**
 * The supply at which an output's upper transistor stops conducting. It has no limit, but it follows the transistors'
 * threshold, and so tells the process that a die was made in.
 */

import { nanofaradsAtSupply } from "../../bench/supply/capacitor.js";
import { ADC_OFFSET_STEPS } from "../../budget/board.js";
import { CUTOFF_FROM_THRESHOLD_VOLTS, CUTOFF_LEAK_SHARE } from "../../budget/methods.js";
import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import { LD } from "../../chip/signals.js";
import { convert, drive, type ProbeScript, pause, set } from "../../hardware/probe.js";
import type { Estimate } from "../../numbers/bounds.js";
import type { AskedFigure } from "../figures/figure.js";
import { judge } from "../figures/judge.js";
import { type Bench, capacitorOf, type Outcome, probeOf } from "../row.js";

const DRAIN_US = 5000;
const SAMPLES = 4;

/** Code 1 lights segment b. With every input low no diode can feed VDD, so the capacitor drains through b alone. */
const SCRIPT: ProbeScript = [
  ...[LD | 1, 0].map(drive),
  set("power", "floating"),
  set("b", "low"),
  pause(DRAIN_US),
  convert("sense", SAMPLES),
];

/** A supply leak goes on draining the capacitor once the transistor has stopped. This factor puts that back. */
function factorForLeak(microamps: number, nanofarads: number): number {
  return Math.exp((CUTOFF_LEAK_SHARE * DRAIN_US * Math.max(0, microamps)) / BENCH_VOLTS / (1000 * nanofarads));
}

/** The chip forgets its code, and the capacitor's dielectric is disturbed for a while. */
export async function testCutoffVoltage(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const { supplyVolts, likelyVolts } = bench.conditions;
  const { likely: leak = 0, high: mostLeak = 0 } = bench.notes.restingMicroamps ?? {};
  const capacitor = capacitorOf(bench);
  const [[sum = 0] = []] = await probeOf(bench)([SCRIPT]);
  const shareWith = (offsetSteps: number): number => (sum / SAMPLES + offsetSteps) / ADC_STEPS;
  const leastNf = nanofaradsAtSupply(capacitor).low;
  const overall: Estimate = {
    low: shareWith(-ADC_OFFSET_STEPS) * supplyVolts.low - CUTOFF_FROM_THRESHOLD_VOLTS,
    high:
      shareWith(ADC_OFFSET_STEPS) * supplyVolts.high * factorForLeak(mostLeak, leastNf) + CUTOFF_FROM_THRESHOLD_VOLTS,
    likely: shareWith(0) * likelyVolts * factorForLeak(leak, capacitor.unbiasedNf),
  };
  const judged = judge(asked, { overall: { ...overall, high: Math.min(overall.high, supplyVolts.high) } });
  return { ...judged, notes: { cutoffVolts: judged.figures[0].estimate ?? undefined } };
}
