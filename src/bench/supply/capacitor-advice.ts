/** Whether the capacitor on VDD will do, in the words that the doctor, the calibration and a measurement use. */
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

const FIT = "Fit 100 nF, preferably a film capacitor, from pin 16 to pin 8";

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

export function wrongValue(nanofarads: number): string {
  if (Number.isNaN(nanofarads) || nanofarads < 1) return `The capacitor on VDD is missing, or under 1 nF. ${FIT}.`;
  const [value, unit] = nanofarads < 1000 ? [nanofarads, "nF"] : [nanofarads / 1000, "µF"];
  return `The capacitor on VDD is about ${Number(value.toPrecision(2))} ${unit}. ${FIT}, and check that the feed resistor is 220 Ω.`;
}

function poorKind({ biasPercent, soakPercent }: CapacitorSummary): string | undefined {
  const flaws = [
    ...(biasPercent > POOR_BIAS_PERCENT ? [`loses ${biasPercent}% of its capacitance at 5 V`] : []),
    ...(soakPercent > SOAK_PERCENT.poor ? [`soaks up ${soakPercent}% more charge in each decade of time`] : []),
  ];
  if (flaws.length === 0) return undefined;
  return `The capacitor on VDD is of a poor kind, such as a Y5V ceramic or an electrolytic: it ${flaws.join(", and ")}.`;
}

/** Why a capacitor of this rough value is not worth measuring with care. */
export function faultOfRoughValue(nanofarads: number): string | undefined {
  return contains(ROUGHLY_USABLE_NF, nanofarads) ? undefined : wrongValue(nanofarads);
}

/** Why no current can be measured on this capacitor. */
export function faultOfCapacitor(capacitor: Capacitor): string | undefined {
  const summary = summaryOf(capacitor);
  if (!contains(USABLE_NF, summary.nanofarads)) return wrongValue(summary.nanofarads);
  const isTooPoor = summary.soakPercent > SOAK_PERCENT.unusable || middle(capacitor.quickNf) < LEAST_NF_AT_SUPPLY;
  return isTooPoor ? `${poorKind(summary)} ${FIT}.` : undefined;
}

/** The capacitor is measured against the feed, so an odd value may be the feed's. */
export function doubtOfFeed(capacitor: Capacitor): string | undefined {
  const { nanofarads } = summaryOf(capacitor);
  if (contains(ORDINARY_NF, nanofarads)) return undefined;
  return (
    `The capacitor on VDD reads as ${nanofarads} nF. If it is marked 100 nF, check with a meter that the feed resistor is 220 Ω: ` +
    "every current is measured against that."
  );
}

/** For a capacitor that will do. */
export function capacitorAdvice(capacitor: Capacitor): string[] {
  const flaw = poorKind(summaryOf(capacitor));
  const ofKind = flaw && `${flaw} The intervals allow for that, and a 100 nF film capacitor would narrow them.`;
  return [doubtOfFeed(capacitor), ofKind].flatMap((advice) => advice ?? []);
}

/** The second release took every capacitor for ideal, so its figures of a bench with any other are off. */
export function isNearlyIdeal(capacitor: Capacitor): boolean {
  const { biasPercent, soakPercent } = summaryOf(capacitor);
  return biasPercent <= 5 && soakPercent <= 1;
}
