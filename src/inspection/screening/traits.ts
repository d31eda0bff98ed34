/** The figures by which dies differ, and how far apart they may be among the parts of an honest lot. */

import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { median, toThreeFigures } from "../../numbers/arithmetic.js";
import type { Bounds } from "../../numbers/bounds.js";
import type { BenchMarks } from "./benches.js";

/** How far a figure may be off: by a share of itself, and by an amount in its own unit. */
interface Doubt {
  readonly share: number;
  readonly amount: number;
}

interface Trait {
  readonly label: string;
  readonly unit: string;
  /** Assumed, and not measured: an honest lot lies within this share of its middle. */
  readonly spread: number;
  /** Against other figures of the same bench, and against those of another. */
  readonly sameBench: Doubt;
  readonly anyBench: Doubt;
}

/** A time is known to half a clock. Between benches, the supply moves it by an eighth, and the wires add their share. */
const TIME = {
  unit: "ns",
  spread: 0.15,
  sameBench: { share: 0.01, amount: NS_PER_CLOCK / 2 + 2 },
  anyBench: { share: 0.13, amount: NS_PER_CLOCK / 2 + 20 },
};
const DRIVE = { unit: "mA", spread: 0.2, sameBench: { share: 0.04, amount: 0 } };

export const TRAITS = {
  rise: { label: "rising delay", ...TIME },
  fall: { label: "falling delay", ...TIME },
  setup: { label: "set-up time", ...TIME },
  switching: {
    label: "switching capacitance",
    unit: "pF",
    spread: 0.15,
    sameBench: { share: 0.01, amount: 0 },
    anyBench: { share: 0.09, amount: 0 },
  },
  // Between benches the resistors' tolerances weigh heavily on these, since they are measured as a small difference.
  source: { label: "source current", ...DRIVE, anyBench: { share: 0.22, amount: 0 } },
  sink: { label: "sink current", ...DRIVE, anyBench: { share: 0.38, amount: 0 } },
} as const satisfies Record<string, Trait>;
export type TraitName = keyof typeof TRAITS;
export const TRAIT_NAMES = Object.keys(TRAITS) as TraitName[];
export type TraitValues = Readonly<Partial<Record<TraitName, number>>>;

/** What one attempt showed of one part. */
export interface Fingerprint {
  readonly serial: string;
  readonly values: TraitValues;
  /** A leak or a restless supply makes the switching capacitance scatter more. */
  readonly scatterPf: number;
  readonly bench: BenchMarks;
}

/** What a trait's true value lies within, as far as that matters on one bench or between any two. */
export function boundsOf(
  fingerprint: Fingerprint,
  name: TraitName,
  against: "sameBench" | "anyBench",
): Bounds | undefined {
  const value = fingerprint.values[name];
  if (value === undefined) return undefined;
  const { share, amount } = TRAITS[name][against];
  const error = amount + (name === "switching" ? fingerprint.scatterPf : 0);
  return { low: (value - error) / (1 + share), high: (value + error) / (1 - share) };
}

export function valuesIn(fingerprints: readonly Fingerprint[], name: TraitName): number[] {
  return fingerprints.map(({ values }) => values[name]).filter((value) => value !== undefined);
}

export function mediansOf(fingerprints: readonly Fingerprint[]): TraitValues {
  const medians = TRAIT_NAMES.map((name) => [name, valuesIn(fingerprints, name)] as const)
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => [name, toThreeFigures(median(values))]);
  return Object.fromEntries(medians);
}

export const serialsOf = (fingerprints: readonly Fingerprint[]): string[] => [
  ...new Set(fingerprints.map(({ serial }) => serial)),
];
