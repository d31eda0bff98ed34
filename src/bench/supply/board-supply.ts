/** What is known of the board's own supply, from the ATmega's bandgap, and whether a part can be judged on it. */

import { BANDGAP_VOLTS, UNKNOWN_SUPPLY_VOLTS } from "../../budget/board.js";
import { CALIBRATED_SUPPLY_ERROR, SUPPLY_READING_ERROR } from "../../budget/methods.js";
import { ADC_STEPS } from "../../budget/nominal.js";
import { SegbenchError } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import type { Calibration } from "../../hardware/calibration.js";
import { convert, drive, type Probe } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import { type Bounds, contains, intersection, middle, overlap } from "../../numbers/bounds.js";

/** The sheets' 5 V figures are carried over to a supply within 10% of that, and no further. */
const USABLE_VOLTS: Bounds = { low: 4.5, high: 5.5 };
/** With a typical bandgap, a supply in the usual range reads within this. */
const USUAL_READING_VOLTS: Bounds = { low: 4.5, high: 5.4 };

const BANDGAP_SAMPLES = 16;

export interface BoardSupply {
  readonly supplyVolts: Bounds;
  readonly likelyVolts: number;
  /** Whether it follows from a calibration with a meter. */
  readonly isSupplyKnown: boolean;
  /** Where the supply is only assumed, and may well be otherwise. */
  readonly supplyWarning?: Message;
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
  throw new SegbenchError("wiring", message("supply-unusable", { read: volts, usable: USABLE_VOLTS }));
}

/** Throws if no bandgap within the ATmega's range could give this reading on a usable supply. */
export function requireUsableSupply(bandgapShare: number): Bounds {
  return supplyFrom(BANDGAP_VOLTS, bandgapShare, SUPPLY_READING_ERROR);
}

/** The bandgap is too loose to place the supply within the usual range, but it can show one outside it, or near its end. */
export function uncalibratedSupply(bandgapShare: number | undefined): BoardSupply {
  const assumed = {
    supplyVolts: UNKNOWN_SUPPLY_VOLTS,
    likelyVolts: middle(UNKNOWN_SUPPLY_VOLTS),
    isSupplyKnown: false,
  };
  if (bandgapShare === undefined) return { ...assumed, supplyWarning: message("supply-not-measured") };
  const possible = requireUsableSupply(bandgapShare);
  const usual = intersection(possible, UNKNOWN_SUPPLY_VOLTS);
  const supply = { ...assumed, ...(!usual && { supplyVolts: possible }), likelyVolts: middle(usual ?? possible) };
  const reading = middle(BANDGAP_VOLTS) / bandgapShare;
  if (contains(USUAL_READING_VOLTS, reading)) return supply;
  return { ...supply, supplyWarning: message("supply-reads-odd", { readVolts: Number(reading.toFixed(1)) }) };
}

export function calibratedSupply({ vcc, bandgapVolts }: Calibration, bandgapShare: number): BoardSupply {
  if (vcc === undefined) return uncalibratedSupply(bandgapShare);
  const supplyVolts = supplyFrom(bandgapVolts, bandgapShare, CALIBRATED_SUPPLY_ERROR);
  // The supply is known now, so the warning of an uncalibrated reading is withdrawn.
  return { supplyVolts, likelyVolts: middle(supplyVolts), isSupplyKnown: true, supplyWarning: undefined };
}

/** For a supply that was read with a meter. */
export function supplyAdvice(vcc: number): Message[] {
  return contains(USABLE_VOLTS, vcc) ? [] : [message("metered-supply-unusable", { vcc, usable: USABLE_VOLTS })];
}
