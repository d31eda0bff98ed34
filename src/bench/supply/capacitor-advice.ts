/** Whether the capacitor on VDD will do, for the doctor, the calibration and a measurement alike. */

import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";
import { type Bounds, contains, middle } from "../../numbers/bounds.js";
import { type Capacitor, shareKeptAtSupply } from "./capacitor.js";

/** With less, VDD would collapse between two samples. With more, it is not full again in the time that it is given. */
const USABLE_NF: Bounds = { low: 40, high: 160 };
/** The rough figure is of a capacitor under some bias, so a usable one can read this low. */
const ROUGHLY_USABLE_NF: Bounds = { low: 22, high: 180 };
/** What 60 to 120 nF read as, within the feed's tolerance. */
const ORDINARY_NF: Bounds = { low: 54, high: 133 };
const LEAST_NF_AT_SUPPLY = 20;
/** Film, C0G and X7R stay under the first of each. The intervals were tried up to the second. */
const SOAK_PERCENT = { poor: 3.5, unusable: 16 };
const POOR_BIAS_PERCENT = 15;

/** The capacitor as a result shows it. */
export interface CapacitorSummary {
  /** With hardly any voltage on it. */
  readonly nanofarads: number;
  /** How much of that it has lost at the board's supply. */
  readonly biasPercent: number;
  /** How much of that its dielectric soaks up in each decade of time. */
  readonly soakPercent: number;
}

export function summaryOf(capacitor: Capacitor): CapacitorSummary {
  const { unbiasedNf, soakNf } = capacitor;
  return {
    nanofarads: Math.round(unbiasedNf),
    biasPercent: Math.round(100 * (1 - shareKeptAtSupply(capacitor))),
    soakPercent: Math.round((1000 * middle(soakNf)) / unbiasedNf) / 10,
  };
}

export function wrongValue(nanofarads: number): Message {
  if (Number.isNaN(nanofarads) || nanofarads < 1) return message("capacitor-missing");
  return message("capacitor-of-wrong-value", { nanofarads: Number(nanofarads.toPrecision(2)) });
}

/** Those of its figures that are poor. */
function flawsOf({ biasPercent, soakPercent }: CapacitorSummary): Partial<CapacitorSummary> {
  return {
    ...(biasPercent > POOR_BIAS_PERCENT && { biasPercent }),
    ...(soakPercent > SOAK_PERCENT.poor && { soakPercent }),
  };
}

/** Why a capacitor of this rough value is not worth measuring with care. */
export function faultOfRoughValue(nanofarads: number): Message | undefined {
  return contains(ROUGHLY_USABLE_NF, nanofarads) ? undefined : wrongValue(nanofarads);
}

/** Why no current can be measured on this capacitor. */
export function faultOfCapacitor(capacitor: Capacitor): Message | undefined {
  const summary = summaryOf(capacitor);
  if (!contains(USABLE_NF, summary.nanofarads)) return wrongValue(summary.nanofarads);
  const isTooPoor = summary.soakPercent > SOAK_PERCENT.unusable || middle(capacitor.quickNf) < LEAST_NF_AT_SUPPLY;
  return isTooPoor ? message("capacitor-too-poor", flawsOf(summary)) : undefined;
}

/** The capacitor is measured against the feed, so an odd value may be the feed's. */
export function doubtOfFeed(capacitor: Capacitor): Message | undefined {
  const { nanofarads } = summaryOf(capacitor);
  return contains(ORDINARY_NF, nanofarads) ? undefined : message("feed-in-doubt", { nanofarads });
}

/** For a capacitor that will do. */
export function capacitorAdvice(capacitor: Capacitor): Message[] {
  const flaws = flawsOf(summaryOf(capacitor));
  const ofKind = Object.keys(flaws).length > 0 ? message("capacitor-poor", flaws) : undefined;
  return [doubtOfFeed(capacitor), ofKind].flatMap((advice) => advice ?? []);
}

/** Whether it has a ceramic's loss with voltage, or its soak. */
export function isCeramic(capacitor: Capacitor): boolean {
  const { biasPercent, soakPercent } = summaryOf(capacitor);
  return biasPercent > 5 || soakPercent > 1;
}
