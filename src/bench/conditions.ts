/** What is known of the bench while a part is measured: from the bench itself, from its calibration, or assumed. */

import { CHIP_PIN_PF, INPUT_PIN_PF, OUTPUT_PIN_PF } from "../budget/chip.js";
import { ORDINARY_WIRE_PF, PINS_PF, UNMEASURED_WIRE_FACTOR } from "../budget/fixture.js";
import { INPUTS, type Input, SEGMENTS, type Segment } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import type { Calibration, LineCapacitance } from "../hardware/calibration.js";
import type { Driver } from "../hardware/driver.js";
import { seriesOhmsOf } from "../hardware/fixture.js";
import { message } from "../messages/message.js";
import { median } from "../numbers/arithmetic.js";
import { added, type Bounds, type Estimate, middle, overlap, spanOf, withErrors } from "../numbers/bounds.js";
import type { CalibrationStatus, Caution } from "../results/records.js";
import { type MeasuredBoard, measureBoard, SHEET_FIGURES } from "./board-figures.js";
import { whyForeign } from "./calibration-validity.js";
import { measureLines } from "./lines/line-capacitance.js";
import { type BoardSupply, calibratedSupply, uncalibratedSupply } from "./supply/board-supply.js";
import { doubtOfFeed, isCeramic } from "./supply/capacitor-advice.js";

/** Without a way to measure them, the wires are taken to be ordinary ones, with their resistors anywhere along them. */
const ORDINARY_LINE: LineCapacitance = {
  totalPf: added(ORDINARY_WIRE_PF, spanOf([PINS_PF])),
  socketSidePf: { low: CHIP_PIN_PF, high: ORDINARY_WIRE_PF.high + CHIP_PIN_PF },
};
/** A figure may move this far from its calibration before the bench counts as changed. */
const MOST_DRIFT = { capacitor: 0.12, pullUp: 0.09 };
/** A leaking pin looks like a longer wire, so it takes this many lines to show that the wires were changed. */
const CHANGED_LINES = 3;

export interface BenchConditions extends BoardSupply {
  readonly seriesOhms: Bounds;
  readonly board: MeasuredBoard;
  /** Absent where the firmware cannot measure it. */
  readonly bandgapShare?: number;
  /** The input lines' capacitance, with the chip's pins included. */
  readonly inputs: Readonly<Record<Input, LineCapacitance>>;
  /** The output lines' capacitance, which only a calibration can measure. */
  readonly outputs?: Readonly<Record<Segment, LineCapacitance>>;
  /** The calibration is here only while the bench still matches it. */
  readonly calibration?: Calibration;
  readonly status: CalibrationStatus | null;
  /** Why a calibration was not used. */
  readonly calibrationWarning?: Message;
}

function whatChanged(calibration: Calibration, now: BenchConditions): Message | undefined {
  const drifted = (most: number, then?: Bounds, today?: Bounds): boolean =>
    then !== undefined && today !== undefined && Math.abs(middle(today) / middle(then) - 1) > most;
  const { capacitor, capacitorNf, pullUpOhms } = now.board;
  const kind = { isCeramic: capacitor !== undefined && isCeramic(capacitor) };
  if (drifted(MOST_DRIFT.capacitor, calibration.capacitorNf, capacitorNf)) return message("capacitor-changed", kind);
  if (drifted(MOST_DRIFT.pullUp, calibration.pullUpOhms, pullUpOhms)) return message("pull-ups-changed", kind);
  const changed = INPUTS.filter((input) => {
    const expected = added(withErrors(middle(calibration.lines[input].totalPf), 0.04), INPUT_PIN_PF);
    return !overlap(expected, now.inputs[input].totalPf);
  });
  return changed.length >= CHANGED_LINES ? message("wires-changed", { signals: changed }) : undefined;
}

/** The conditions once a calibration has turned out not to hold: it is set aside, and the result says so. */
export function withoutCalibration(conditions: BenchConditions, at: string, change: Message): BenchConditions {
  return {
    ...conditions,
    ...uncalibratedSupply(conditions.bandgapShare),
    outputs: undefined,
    calibration: undefined,
    status: { at, matches: false },
    calibrationWarning: message("calibration-set-aside", { at, change }),
  };
}

function withCalibration(measured: BenchConditions, calibration: Calibration, bandgapShare: number): BenchConditions {
  const outputs = SEGMENTS.map((segment) => {
    const { totalPf, socketSidePf } = calibration.lines[segment];
    return [segment, { totalPf: added(totalPf, OUTPUT_PIN_PF), socketSidePf: added(socketSidePf, OUTPUT_PIN_PF) }];
  });
  return {
    ...measured,
    ...calibratedSupply(calibration, bandgapShare),
    outputs: Object.fromEntries(outputs),
    calibration,
    status: { at: calibration.at, matches: true },
  };
}

function assumedConditions({ identity, calibration }: Driver): BenchConditions {
  return {
    ...uncalibratedSupply(undefined),
    seriesOhms: seriesOhmsOf(identity.fixture),
    board: SHEET_FIGURES,
    inputs: Object.fromEntries(INPUTS.map((input) => [input, ORDINARY_LINE])) as BenchConditions["inputs"],
    status: calibration ? { at: calibration.at, matches: null } : null,
    calibrationWarning: calibration && message("calibration-unchecked"),
  };
}

/**
 * Measures the board and its input lines, and adds the calibration if that still fits. It needs the power on.
 * `bandgapShare` is that of `measureBandgapShare`, where the firmware can measure it.
 */
export async function measureConditions(driver: Driver, bandgapShare: number | undefined): Promise<BenchConditions> {
  const { probe, calibration, identity } = driver;
  if (!probe || bandgapShare === undefined) return assumedConditions(driver);
  const board = await measureBoard(probe, identity.fixture);
  const measured: BenchConditions = {
    ...uncalibratedSupply(bandgapShare),
    seriesOhms: seriesOhmsOf(identity.fixture),
    board,
    bandgapShare,
    inputs: await measureLines(probe, INPUTS, board, identity.fixture),
    status: null,
  };
  if (!calibration) return measured;
  const change = whyForeign(identity, calibration) ?? whatChanged(calibration, measured);
  return change
    ? withoutCalibration(measured, calibration.at, change)
    : withCalibration(measured, calibration, bandgapShare);
}

/** What a result must say of its bench. */
export function cautionsOfBench({ supplyWarning, calibrationWarning, board }: Partial<BenchConditions>): Caution[] {
  const warnings = [
    ["board-supply", supplyWarning],
    ["board-components", board?.fault?.advice ?? (board?.capacitor && doubtOfFeed(board.capacitor))],
    ["calibration", calibrationWarning],
  ] as const;
  return warnings.flatMap(([kind, warning]) => (warning ? { kind, ...warning } : []));
}

/** The middle one of the input lines, which one faulty pin cannot move. */
export function usualInputPf({ inputs }: BenchConditions): number {
  return median(INPUTS.map((input) => middle(inputs[input].totalPf)));
}

/** A line that cannot be measured is taken to have a wire that is roughly the inputs' usual one. */
export function unmeasuredLinePf(conditions: BenchConditions): Estimate {
  const { low, high } = UNMEASURED_WIRE_FACTOR;
  const wirePf = Math.max(4, usualInputPf(conditions) - PINS_PF);
  return { low: PINS_PF + low * wirePf, high: PINS_PF + high * wirePf, likely: PINS_PF + wirePf };
}
