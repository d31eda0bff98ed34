/** The figures by which dies differ. */

import type { ComparedTrait, Likeness } from "../budget/likeness.js";
import { median, toThreeFigures } from "../numbers/arithmetic.js";

export type TraitName = ComparedTrait | "data";
export type TraitValues = Readonly<Partial<Record<TraitName, number>>>;

export const TRAITS: Readonly<Record<TraitName, { readonly label: string; readonly unit: string }>> = {
  // These two are means over a fixed set of transitions.
  rise: { label: "rising delay", unit: "ns" },
  fall: { label: "falling delay", unit: "ns" },
  setup: { label: "set-up time", unit: "ns" },
  switching: { label: "switching capacitance", unit: "pF" },
  source: { label: "source current", unit: "mA" },
  sink: { label: "sink current", unit: "mA" },
  cutoff: { label: "cut-off voltage", unit: "V" },
  // Of the slowest transitions. It says how quick a die is, and is not compared between chips.
  data: { label: "data delay", unit: "ns" },
};
const TRAIT_NAMES = Object.keys(TRAITS) as TraitName[];
export const COMPARED_TRAITS = TRAIT_NAMES.filter((name) => name !== "data");

type Measured = { readonly values: TraitValues };

export function valuesIn(chips: readonly Measured[], name: TraitName): number[] {
  return chips.map(({ values }) => values[name]).filter((value) => value !== undefined);
}

export function mediansOf(chips: readonly Measured[], { hasUpperMedians }: Partial<Likeness> = {}): TraitValues {
  // One more value at the top moves the middle of an even number of them up to the upper one.
  const medianOf = (values: number[]): number =>
    median(hasUpperMedians && values.length % 2 === 0 ? [...values, Infinity] : values);
  const medians = TRAIT_NAMES.map((name) => [name, valuesIn(chips, name)] as const)
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => [name, toThreeFigures(medianOf(values))]);
  return Object.fromEntries(medians);
}

/** Delays of under half a clock all read alike. */
export const SHORTEST_NS = 30;

export const meanDelayOf = ({ rise = 0, fall = 0 }: TraitValues): number => Math.max(SHORTEST_NS, (rise + fall) / 2);
