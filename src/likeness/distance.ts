/**
 * The one distance between chips. A reading says where the middle of its kind may lie, given the spread of like chips and the
 * doubt in the reading. Two readings match while some middle suits them both, and their distance is 1 where that ends.
 */

import type { ComparedTrait, Likeness, ReadingDoubt, Tolerance } from "../budget/likeness.js";
import type { Bounds } from "../numbers/bounds.js";
import { isOneBench } from "./benches.js";
import type { Fingerprint } from "./fingerprint.js";
import { COMPARED_TRAITS } from "./traits.js";

export type Against = "sameBench" | "anyBench";

/** The trait in which two fingerprints are furthest apart. */
export interface Difference {
  readonly trait: ComparedTrait;
  readonly value: number;
  readonly usual: number;
  /** They are alike up to 1. */
  readonly distance: number;
}

/** A value whose reciprocal is greater by this much. */
function shifted(value: number, inverse = 0): number {
  return inverse === 0 ? value : 1 / Math.max(0, 1 / value + inverse);
}

/** What the true figure lies within. */
export function truthsOf(reading: number, { share, amount, inverse = 0 }: ReadingDoubt): Bounds {
  return {
    low: shifted((reading - amount) / (1 + share), inverse),
    high: shifted((reading + amount) / (1 - share), -inverse),
  };
}

export function middlesOf(reading: number, spread: number, doubt: ReadingDoubt): Bounds {
  const { low, high } = truthsOf(reading, doubt);
  return { low: low / (1 + spread), high: high / (1 - spread) };
}

/** The readings that match this one. */
export function matchingRange(reading: number, tolerance: Tolerance, against: Against): Bounds {
  const { spread, step = 0, [against]: doubt } = tolerance;
  const { share, amount, inverse = 0 } = doubt;
  const middles = middlesOf(reading, spread, doubt);
  return {
    low: Math.min(reading - step, shifted(middles.low * (1 - spread), inverse) * (1 - share) - amount),
    high: Math.max(reading + step, shifted(middles.high * (1 + spread), -inverse) * (1 + share) + amount),
  };
}

/** The doubt in one of this chip's readings. */
export function doubtIn(trait: ComparedTrait, { scatterPf = 0 }: Fingerprint, doubt: ReadingDoubt): ReadingDoubt {
  return trait === "switching" ? { ...doubt, amount: doubt.amount + scatterPf } : doubt;
}

/** It is the same either way round. The lower reading is set against the higher, whose range always has a lower end. */
export function distanceBetween(one: number, other: number, tolerance: Tolerance, against: Against): number {
  const [lower, higher] = one < other ? [one, other] : [other, one];
  return (higher - lower) / (higher - matchingRange(higher, tolerance, against).low);
}

/** Undefined where they have no trait in common. */
export function widestDifference(
  chip: Fingerprint,
  known: Fingerprint,
  likeness: Likeness,
  against: "sameBench" | "anyBench" = isOneBench(chip.bench, known.bench, likeness.oneBench) ? "sameBench" : "anyBench",
): Difference | undefined {
  let widest: Difference | undefined;
  for (const trait of COMPARED_TRAITS) {
    const [value, usual, tolerance] = [chip.values[trait], known.values[trait], likeness.traits[trait]];
    if (value === undefined || usual === undefined || !tolerance) continue;
    const withScatter = { ...tolerance, [against]: doubtIn(trait, chip, tolerance[against]) };
    const distance = distanceBetween(value, usual, withScatter, against);
    if (!widest || distance > widest.distance) widest = { trait, value, usual, distance };
  }
  return widest;
}

export function areAlike(chip: Fingerprint, known: Fingerprint, likeness: Likeness): boolean {
  return (widestDifference(chip, known, likeness)?.distance ?? 0) <= 1;
}
