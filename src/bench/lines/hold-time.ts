/** Measures a line's leakage by how long it keeps a level once the board lets go of it. */

import { HOLD_TIMER_SLACK_US } from "../../budget/methods.js";
import { BENCH_VOLTS } from "../../budget/nominal.js";
import type { Signal } from "../../chip/signals.js";
import type { BoardFigures } from "../../hardware/calibration.js";
import { drive, HOLD_UNIT_US, type Probe, pause, set } from "../../hardware/probe.js";
import type { Bounds } from "../../numbers/bounds.js";

const MOST_UNITS = 127;

export interface HoldTrial {
  readonly line: Signal;
  /** The level that the line is left at. A high line shows leaks to ground, and a low one leaks to the supply. */
  readonly high: boolean;
  readonly longestUs: number;
}

export interface LevelHold extends HoldTrial {
  /** Its upper end is infinite where the line still had its level at the end. */
  readonly us: Bounds;
  /** How far the line must drift for the board to notice, as a share of the supply. */
  readonly swing: Bounds;
}

export async function measureHolds(
  probe: Probe,
  trials: readonly HoldTrial[],
  board: BoardFigures,
): Promise<LevelHold[]> {
  const unitsFor = ({ longestUs }: HoldTrial): number => Math.min(MOST_UNITS, Math.ceil(longestUs / HOLD_UNIT_US));
  const results = await probe(
    trials.map((trial) => [
      drive(0),
      set(trial.line, trial.high ? "high" : "low"),
      pause(10),
      { action: "until", line: trial.line, high: !trial.high, units: unitsFor(trial) },
    ]),
  );
  return trials.map((trial, index) => {
    const [us = 0] = results[index] ?? [];
    const heldToTheEnd = us >= unitsFor(trial) * HOLD_UNIT_US;
    return {
      ...trial,
      us: {
        low: Math.max(0, us - HOLD_TIMER_SLACK_US.early),
        high: heldToTheEnd ? Number.POSITIVE_INFINITY : us + HOLD_TIMER_SLACK_US.late,
      },
      swing: trial.high ? { low: 1 - board.fallsAt.high, high: 1 - board.fallsAt.low } : board.risesAt,
    };
  });
}

/** At most this share of its level is what the line loses in a microsecond. */
export function lossPerMicrosecond({ us, swing }: LevelHold): number {
  return -Math.log(1 - swing.high) / Math.max(1, us.low);
}

/** The current at 5 V through a resistor that would drain the line in that time. */
export function ohmicMicroamps({ us, swing }: LevelHold, linePf: Bounds): Bounds {
  return {
    low: (BENCH_VOLTS * linePf.low * -Math.log(1 - swing.low)) / us.high,
    high: (BENCH_VOLTS * linePf.high * -Math.log(1 - swing.high)) / us.low,
  };
}
