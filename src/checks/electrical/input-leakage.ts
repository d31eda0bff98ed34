/** The leakage of each input, high and low. */

import { type BenchConditions, unmeasuredLinePf } from "../../bench/conditions.js";
import { type LevelHold, measureHolds, ohmicMicroamps } from "../../bench/lines/hold-time.js";
import { FLOATS_BEFORE_LIFT_US } from "../../bench/lines/line-capacitance.js";
import { PIN_LEAK_MICROAMPS } from "../../budget/board.js";
import { INPUT_PIN_PF } from "../../budget/chip.js";
import { BOARD_SHARE_OF_INPUT_MICROAMPS } from "../../budget/methods.js";
import { BENCH_VOLTS } from "../../budget/nominal.js";
import { INPUTS, type Input, type Signal } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { added, type Bounds, type Estimate, highestOf, middle } from "../../numbers/bounds.js";
import type { AskedFigure } from "../figures/figure.js";
import { eachFailingPin, judge, worstOf } from "../figures/judge.js";
import { type BoardShare, inputLeakMarks } from "../figures/marks.js";
import { beyondBenchSupply } from "../not-tested.js";
import { type Bench, type Outcome, probeOf } from "../row.js";

/** A line that keeps its level for this long for each picofarad leaks less than 0.07 µA. */
const HOLD_US_PER_PF = 70;
const LONGEST_HOLD_US = 9000;
/** Up to this share, what a leak does to a line's measured capacitance can be allowed for. */
const MOST_DISTORTION = 0.4;
/** Where this many inputs leak only a little more than when the bench was calibrated, the bench may have got dirty. */
const INPUTS_OF_A_DIRTY_BENCH = 5;

/**
 * The capacitance of an input's line. A leak from VDD gives its pull-up a head start, so that the line measures too
 * short, and one to ground holds it back. Where that is gross, the calibration or the other lines must stand in.
 */
function linePfDespite(holds: readonly LevelHold[], input: Input, conditions: BenchConditions): Bounds {
  const { inputs, board, calibration } = conditions;
  const { totalPf } = inputs[input];
  const heldUs = (high: boolean): number =>
    holds.find((hold) => hold.line === input && hold.high === high)?.us.low ?? 0;
  const headStart = FLOATS_BEFORE_LIFT_US / heldUs(false);
  const heldBack = (board.pullUpOhms.high * totalPf.high) / 1e6 / heldUs(true);
  if (headStart + heldBack < MOST_DISTORTION)
    return { low: totalPf.low * (1 - heldBack), high: totalPf.high / (1 - headStart) };
  return calibration ? added(calibration.lines[input].totalPf, INPUT_PIN_PF) : unmeasuredLinePf(conditions);
}

/**
 * The chip's share of what drained a line. The least is that of a constant current, and the most that of a resistor. An
 * uncalibrated board's own leak stays in the likeliest value.
 */
function chipMicroamps(hold: LevelHold, totalPf: Bounds, { calibration, supplyVolts }: BenchConditions): Estimate {
  const { us, swing, high } = hold;
  const least = (totalPf.low * swing.low * Math.min(BENCH_VOLTS, supplyVolts.low)) / us.high;
  const ohmic = ohmicMicroamps(hold, totalPf);
  const likely = Number.isFinite(us.high) ? Math.sqrt(ohmic.low * ohmic.high) : 0;
  const line = calibration?.lines[hold.line];
  if (!line) return { low: least - PIN_LEAK_MICROAMPS, high: ohmic.high + PIN_LEAK_MICROAMPS, likely };

  const { toGroundMicroamps, toSupplyMicroamps } = line;
  const [helping, opposing] = high ? [toGroundMicroamps, toSupplyMicroamps] : [toSupplyMicroamps, toGroundMicroamps];
  // The board's leaks are resistors: one that helps weakens as the line drifts, and one that opposes grows.
  const helped = helping.high * (1 - swing.low / 2) * (supplyVolts.high / BENCH_VOLTS);
  const opposed = (opposing.high * swing.high) / (1 - swing.high);
  return { low: least - helped, high: ohmic.high - helping.low + opposed, likely: likely - middle(helping) };
}

/** A calibration leaves only the doubt in its own figures. */
function boardShareOf({ calibration }: BenchConditions): BoardShare {
  const leaks = INPUTS.flatMap((input) => calibration?.lines[input] ?? []).flatMap((line) => [
    line.toGroundMicroamps,
    line.toSupplyMicroamps,
  ]);
  const resolution = calibration ? Math.max(...leaks.map(({ low, high }) => high - low)) : PIN_LEAK_MICROAMPS;
  return { finestLimit: resolution, resolution, reach: BOARD_SHARE_OF_INPUT_MICROAMPS };
}

export async function testInputLeakage(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const { conditions } = bench;
  const trials = INPUTS.flatMap((line) => {
    const longestUs = Math.min(LONGEST_HOLD_US, HOLD_US_PER_PF * middle(conditions.inputs[line].totalPf));
    return [true, false].map((high) => ({ line, high, longestUs }));
  });
  const holds = await measureHolds(probeOf(bench), trials, conditions.board);
  const leaks = holds.map((hold) => ({
    ...hold,
    microamps: chipMicroamps(hold, linePfDespite(holds, hold.line as Input, conditions), conditions),
  }));
  const leaksOf = (input: string): typeof leaks =>
    leaks.filter(({ line }) => line === input).sort((one, other) => other.microamps.low - one.microamps.low);
  const worseLevel = (input: Input): Estimate => highestOf(leaksOf(input).map(({ microamps }) => microamps));
  const pins = new Map(INPUTS.map((input) => [input, worseLevel(input)]));
  const isLeakingWhileHigh = (input: Signal): boolean => leaksOf(input)[0]?.high ?? false;
  const { figures, checks } = judge(asked, {
    ...worstOf(pins, asked),
    marks: inputLeakMarks(boardShareOf(conditions)),
    explain: eachFailingPin((leak) => message("input-leaks", { ...leak, whileHigh: isLeakingWhileHigh(leak.pin) })),
  });
  const slightLeaks = [...pins.values()].filter(({ low }) => low > 0.02 && low < PIN_LEAK_MICROAMPS);
  const benchMayBeDirty = conditions.calibration !== undefined && slightLeaks.length >= INPUTS_OF_A_DIRTY_BENCH;
  const atSheetSupply = (vdd: number): string =>
    `input leakage at ${vdd} V, the only supply at which the sheet limits it`;
  return {
    figures,
    checks: [...checks, ...beyondBenchSupply(asked, atSheetSupply)],
    notes: { holds, benchMayBeDirty },
  };
}
