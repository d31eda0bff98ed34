/**
 * Measures the VDD capacitor, the pull-up and the board's input thresholds. The feed resistor is the only standard.
 * All inputs are low, so a chip may be in place.
 */

import { FALLS_AT, PULL_UP_OHMS, RISES_AT } from "../budget/board.js";
import type { Message } from "../errors/message.js";
import type { BoardFigures } from "../hardware/calibration.js";
import type { Fixture } from "../hardware/fixture.js";
import type { Probe } from "../hardware/probe.js";
import { message } from "../messages/message.js";
import { type Bounds, overlap } from "../numbers/bounds.js";
import { measureBoardThresholds } from "./supply/board-thresholds.js";
import { type Capacitor, measureCapacitor, measureRoughNf, nanofaradsAtSupply } from "./supply/capacitor.js";
import { faultOfCapacitor, faultOfRoughValue } from "./supply/capacitor-advice.js";
import { measurePullUp } from "./supply/pull-up.js";

/** The ATmega's range, and a tenth to spare. A pull-up outside it was measured against a wrong feed resistor. */
const PLAUSIBLE_PULL_UP_OHMS: Bounds = { low: 0.9 * PULL_UP_OHMS.low, high: 1.1 * PULL_UP_OHMS.high };

/** What the fixture should have let the board measure, but was out of range. */
export interface BoardFault {
  readonly of: "capacitor" | "pull-up";
  readonly advice: Message;
}

/** With a fault, the figures that hang on it are the ATmega's sheet's, which are wide but hold. */
export interface MeasuredBoard extends BoardFigures {
  /** Only one that currents can be measured on. */
  readonly capacitor?: Capacitor;
  readonly fault?: BoardFault;
}

export const SHEET_FIGURES: BoardFigures = { pullUpOhms: PULL_UP_OHMS, risesAt: RISES_AT, fallsAt: FALLS_AT };

const PULL_UP_FAULT: BoardFault = { of: "pull-up", advice: message("pull-up-implausible") };

const withoutCapacitor = (advice: Message): MeasuredBoard => ({ ...SHEET_FIGURES, fault: { of: "capacitor", advice } });

/** Needs the power on. */
export async function measureBoard(probe: Probe, { power, sense }: Fixture): Promise<MeasuredBoard> {
  if (power === undefined || sense === undefined) return SHEET_FIGURES;
  const roughNf = await measureRoughNf(probe);
  const farOff = faultOfRoughValue(roughNf);
  if (farOff) return withoutCapacitor(farOff);
  const capacitor = await measureCapacitor(probe, roughNf);
  const unusable = faultOfCapacitor(capacitor);
  if (unusable) return withoutCapacitor(unusable);

  const withCapacitor = { ...SHEET_FIGURES, capacitor, capacitorNf: nanofaradsAtSupply(capacitor) };
  // The Nano's A6 and A7 have neither a pull-up nor a digital input.
  if (sense === "A6" || sense === "A7") return withCapacitor;
  const pullUpOhms = await measurePullUp(probe, capacitor);
  const board = { ...withCapacitor, ...(await measureBoardThresholds(probe, capacitor)) };
  return overlap(pullUpOhms, PLAUSIBLE_PULL_UP_OHMS) ? { ...board, pullUpOhms } : { ...board, fault: PULL_UP_FAULT };
}
