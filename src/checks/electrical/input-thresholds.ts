/** Where each input turns, against the sheet's VIL and VIH. */

import { measureTurningPoints } from "../../bench/lines/turning-point.js";
import { rangeInSeries } from "../../budget/chip.js";
import { BENCH_VOLTS } from "../../budget/nominal.js";
import { longestLimitNs } from "../../chip/limits.js";
import { INPUTS, type Signal } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { centred, type Estimate } from "../../numbers/bounds.js";
import { skipped } from "../../results/conclusion.js";
import type { AskedFigure } from "../figures/figure.js";
import { eachFailingPin, type Judged, judge, worstOf } from "../figures/judge.js";
import { thresholdMarks } from "../figures/marks.js";
import { type Bench, type Outcome, probeOf } from "../row.js";

/** A chip gets twice its longest delay to answer, and no less than this. */
const LEAST_WAIT_US = 4;

const BEYOND_TURNING_POINT = skipped(
  "input-hysteresis",
  "any-bench",
  "falling inputs, and the outputs' levels at VIL and VIH: the bench finds where a rising input turns",
);

function judgeLevel(asked: AskedFigure, pins: ReadonlyMap<Signal, Estimate>, vdd: number): Judged {
  const level = asked.bound === "min" ? "low" : "high";
  return judge(asked, {
    ...worstOf(pins, asked),
    marks: thresholdMarks(asked.bound),
    explain: eachFailingPin((turn) => message("input-turns-beyond-limit", { ...turn, level, vdd })),
    stated: { vdd },
  });
}

/** It allows for what the leakage test saw. The turning point is carried to the sheet's supply as a share of VDD. */
export async function testInputThresholds(bench: Bench, ...levels: AskedFigure[]): Promise<Outcome> {
  const { limits } = bench.part;
  const { holds = [] } = bench.notes;
  const waitUs = Math.max(LEAST_WAIT_US, Math.ceil((2 * longestLimitNs(limits)) / 1000));
  const sag = rangeInSeries("sagShare", limits?.series).high;
  const trials = INPUTS.map((input) => ({ input, waitUs, sag, holds: holds.filter(({ line }) => line === input) }));
  const shares = await measureTurningPoints(probeOf(bench), trials, bench.conditions);
  const vdd = limits?.vdd ?? BENCH_VOLTS;
  const pins = new Map(
    shares.map(({ low, high }, index) => [INPUTS[index] as Signal, centred({ low: low * vdd, high: high * vdd })]),
  );
  const judged = levels.map((level) => judgeLevel(level, pins, vdd));
  return {
    figures: judged.flatMap(({ figures }) => figures),
    checks: [...judged.flatMap(({ checks }) => checks), BEYOND_TURNING_POINT],
  };
}
