/** What is known of the board's own supply, from the ATmega's bandgap, and whether a part can be judged on it. */

import { BANDGAP_VOLTS, UNKNOWN_SUPPLY_VOLTS } from "../../budget/board.js";
import { CALIBRATED_SUPPLY_ERROR, SUPPLY_READING_ERROR } from "../../budget/methods.js";
import { ADC_STEPS } from "../../budget/nominal.js";
import { SegbenchError } from "../../errors/error.js";
import type { Calibration } from "../../hardware/calibration.js";
import { convert, drive, type Probe } from "../../hardware/probe.js";
import { type Bounds, contains, middle, overlap } from "../../numbers/bounds.js";

/** The sheets' 5 V figures are carried over to a supply within 10% of that, and no further. */
const USABLE_VOLTS: Bounds = { low: 4.5, high: 5.5 };
/** With a typical bandgap, a supply in the usual range reads within this. */
const USUAL_READING_VOLTS: Bounds = { low: 4.5, high: 5.4 };

const BANDGAP_SAMPLES = 16;

const USABLE = `${USABLE_VOLTS.low} to ${USABLE_VOLTS.high} V`;
const ASSUMED = `${UNKNOWN_SUPPLY_VOLTS.low} to ${UNKNOWN_SUPPLY_VOLTS.high} V`;

export interface BoardSupply {
  readonly supplyVolts: Bounds;
  /** Where the supply is only assumed, and may well be otherwise. */
  readonly supplyWarning?: string;
}

/** The bandgap, as a share of the board's supply. */
export async function measureBandgapShare(probe: Probe): Promise<number> {
  // The bandgap is a weak source, and the first conversions after choosing it read wrong.
  const [[, sum = 0] = []] = await probe([[drive(0), convert("bandgap", 4), convert("bandgap", BANDGAP_SAMPLES)]]);
  return sum / BANDGAP_SAMPLES / ADC_STEPS;
}

/** Throws if the supply is surely one that no part can be judged on. */
function supplyFrom(bandgapVolts: Bounds, bandgapShare: number, error: number): Bounds {
  const volts = {
    low: ((1 - error) * bandgapVolts.low) / bandgapShare,
    high: ((1 + error) * bandgapVolts.high) / bandgapShare,
  };
  if (overlap(volts, USABLE_VOLTS)) return volts;
  throw new SegbenchError(
    "wiring",
    `The board's supply is ${volts.low.toFixed(2)} to ${volts.high.toFixed(2)} V, and the sheets' limits need ${USABLE}.\n` +
      "Use a 5 V board, and try a shorter USB cable or a powered hub.",
  );
}

/** Throws if no bandgap within the ATmega's range could give this reading on a usable supply. */
export function requireUsableSupply(bandgapShare: number): Bounds {
  return supplyFrom(BANDGAP_VOLTS, bandgapShare, SUPPLY_READING_ERROR);
}

/** The bandgap is too loose to place the supply within the usual range, but it can show one outside it. */
export function uncalibratedSupply(bandgapShare: number | undefined): BoardSupply {
  if (bandgapShare === undefined) {
    const supplyWarning = `This firmware cannot measure the board's supply. The verdict holds only if that is ${ASSUMED}.`;
    return { supplyVolts: UNKNOWN_SUPPLY_VOLTS, supplyWarning };
  }
  const possible = requireUsableSupply(bandgapShare);
  const supplyVolts = overlap(possible, UNKNOWN_SUPPLY_VOLTS) ? UNKNOWN_SUPPLY_VOLTS : possible;
  const reading = middle(BANDGAP_VOLTS) / bandgapShare;
  if (contains(USUAL_READING_VOLTS, reading)) return { supplyVolts };
  const supplyWarning =
    `The board's supply reads ${reading.toFixed(1)} V, give or take 10%, and the verdict assumes ${ASSUMED}. ` +
    "Measure its 5V pin with a meter, and calibrate the bench with that voltage.";
  return { supplyVolts, supplyWarning };
}

export function calibratedSupply({ vcc, bandgapVolts }: Calibration, bandgapShare: number): BoardSupply {
  if (vcc === undefined) return uncalibratedSupply(bandgapShare);
  // The supply is known now, so the warning of an uncalibrated reading is withdrawn.
  return { supplyVolts: supplyFrom(bandgapVolts, bandgapShare, CALIBRATED_SUPPLY_ERROR), supplyWarning: undefined };
}

/** For a supply that was read with a meter. */
export function supplyAdvice(volts: number): string[] {
  return contains(USABLE_VOLTS, volts)
    ? []
    : [`No part will be tested on ${volts} V: the sheets' limits need ${USABLE}.`];
}
