/** Where each input turns, against the sheet's VIL and VIH. */

import type { BenchConditions } from "../../bench/conditions.js";
import type { LevelHold } from "../../bench/lines/hold-time.js";
import { measureTurningPoints } from "../../bench/lines/turning-point.js";
import { rangeInSeries } from "../../budget/chip.js";
import { BENCH_VOLTS } from "../../budget/nominal.js";
import { type Limits, longestLimitNs } from "../../chip/limits.js";
import { INPUTS, type Signal } from "../../chip/signals.js";
import type { Probe } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import type { Bounds } from "../../numbers/bounds.js";
import { skipped } from "../../results/conclusion.js";
import type { Finding, ThresholdName } from "../../results/records.js";
import { checkOfFigure, failingPins, figureOfPins, type TestOutcome } from "./figure.js";

/** A chip gets twice its longest delay to answer, and no less than this. */
const LEAST_WAIT_US = 4;

const BEYOND_TURNING_POINT = skipped(
  "input-hysteresis",
  "any-bench",
  "falling inputs, and the outputs' levels at VIL and VIH: the bench finds where a rising input turns",
);

function outcomeOf(name: ThresholdName, pins: ReadonlyMap<Signal, Bounds>, vdd: number, limit?: number): TestOutcome {
  const figure = { ...figureOfPins(name, pins, limit), vdd };
  const level = name === "input-low-voltage" ? "low" : "high";
  const findings = failingPins(figure).map((turn): Finding => {
    return { kind: "threshold", signals: [turn.pin], ...message("input-turns-beyond-limit", { ...turn, level, vdd }) };
  });
  return { figure, checks: checkOfFigure(figure, findings) };
}

/** `holds` are those of the leakage test. The turning point is carried to the sheet's supply as a share of VDD. */
export async function testInputThresholds(
  probe: Probe,
  conditions: BenchConditions,
  limits: Limits | null,
  holds: readonly LevelHold[],
): Promise<TestOutcome[]> {
  const waitUs = Math.max(LEAST_WAIT_US, Math.ceil((2 * longestLimitNs(limits)) / 1000));
  const sag = rangeInSeries("sagShare", limits?.series).high;
  const trials = INPUTS.map((input) => ({ input, waitUs, sag, holds: holds.filter(({ line }) => line === input) }));
  const shares = await measureTurningPoints(probe, trials, conditions);
  const vdd = limits?.vdd ?? BENCH_VOLTS;
  const pins = new Map(
    shares.map(({ low, high }, index) => [INPUTS[index] as Signal, { low: low * vdd, high: high * vdd }]),
  );
  return [
    outcomeOf("input-low-voltage", pins, vdd, limits?.inputLowVolts),
    outcomeOf("input-high-voltage", pins, vdd, limits?.inputHighVolts),
    { checks: [BEYOND_TURNING_POINT] },
  ];
}
