/** What screening has seen of a lot, as its status carries it. */
import type { KnownDie } from "./known-dies.js";
import type { Outlier } from "./outliers.js";
import type { TraitValues } from "./traits.js";

export interface Group {
  readonly parts: number;
  /** Of its first part, by which it is named. */
  readonly serial: string;
  readonly medians: TraitValues;
}

/** What has been seen so far. Plain data, and short for an honest lot of any size. */
export interface Screening {
  /** Every attempt that gave figures counts, so no retest undoes what was seen. */
  readonly fingerprints: number;
  readonly parts: number;
  readonly benches: number;
  /** The parts that gave no switching capacitance, which tells most dies apart. */
  readonly withoutCapacitance: number;
  /** The main group comes first. There is only one unless the lot is mixed. */
  readonly groups: readonly Group[];
  /** The parts outside the main group. That is all of them where no group has a better claim than another. */
  readonly odd: readonly string[];
  /** Where the main group is grossly unlike its marking: its parts, and the nearest die that the marking stands for. */
  readonly unlike: { readonly serials: readonly string[]; readonly die: KnownDie } | null;
  readonly outliers: readonly Outlier[];
}
