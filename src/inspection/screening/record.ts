/** What screening has seen of a lot, as its status carries it. */
import type { ComparedTrait } from "../../budget/likeness.js";
import type { TypicalDie } from "../../checks/limits/typical-dies.js";
import type { BenchMarks } from "../../likeness/benches.js";
import type { TraitValues } from "../../likeness/traits.js";

/** What a marking stands for. It has only its name where there is no sheet with typical figures. */
export type MarkedDie = Pick<TypicalDie, "name"> & Partial<TypicalDie>;

export interface Group {
  readonly parts: number;
  /** Of its first part, by which it is named. */
  readonly serial: string;
  readonly medians: TraitValues;
  /** Absent where the lot was measured on several. */
  readonly bench?: BenchMarks;
}

export interface Outlier {
  readonly serial: string;
  readonly trait: ComparedTrait;
  readonly value: number;
  /** Among the parts of its group on its bench. */
  readonly median: number;
}

/** What has been seen so far. Plain data, and short for an honest lot of any size. */
export interface Screening {
  /** Every attempt that gave figures counts, so no retest undoes what was seen. */
  readonly fingerprints: number;
  readonly parts: number;
  readonly benches: number;
  /** The parts that gave no switching capacitance, which tells most dies apart. */
  readonly withoutCapacitance: number;
  /** Those that gave no cut-off voltage. Absent in a lot whose rules have no use for one. */
  readonly withoutCutoff?: number;
  /** The main group comes first. There is only one unless the lot is mixed. */
  readonly groups: readonly Group[];
  /** The parts outside the main group. That is all of them where no group has a better claim than another. */
  readonly odd: readonly string[];
  /** Where the main group is unlike its marking: its parts, and the die that the marking stands for. */
  readonly unlike: { readonly serials: readonly string[]; readonly die: MarkedDie } | null;
  readonly outliers: readonly Outlier[];
  /** Absent unless there are any: parts that fit the main group only by the allowance for another bench, which measured few others. */
  readonly aloneOnBench?: readonly Outlier[];
}
