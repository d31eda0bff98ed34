/** Several lots side by side, as plain data. docs/clones.md has the rules. */
import type { ComparedTrait } from "../../budget/likeness.js";
import type { Message } from "../../errors/message.js";
import type { WhyNotCompared } from "../../messages/comparison.js";
import type { Bounds } from "../../numbers/bounds.js";
import type { LotStatus } from "../lot.js";

/** A figure that was not measured is absent. */
export type ByFigure<Value> = Readonly<Partial<Record<ComparedTrait, Value>>>;

/** The lowest and the highest reading of one figure, and their median. */
export interface FigureSpread extends Bounds {
  readonly median: number;
}

/** Parts of one lot or set that are like each other. */
export interface PartGroup {
  readonly parts: number;
  readonly figures: ByFigure<FigureSpread>;
}

export interface OddPart {
  readonly serial: string;
  readonly values: ByFigure<number>;
}

/** What a lot and a reference set have in common here. */
export interface Sample {
  readonly name: string;
  readonly part: string;
  readonly marking: string;
  readonly simulated: boolean | null;
  /** The parts that gave figures. */
  readonly measured: number;
  /** The largest group, which is all of the parts unless they are mixed. Null where no group is the largest. */
  readonly main: PartGroup | null;
  /** These two are empty unless the parts are mixed. */
  readonly oddGroups: readonly PartGroup[];
  readonly oddParts: readonly OddPart[];
  /** Null where it was compared, which is by the medians of `main`. */
  readonly notCompared: WhyNotCompared | null;
}

type StatusFacts = "supplier" | "dateCode" | "openedAt" | "tested" | "failed" | "decision";

export interface ComparedLot extends Sample, Pick<LotStatus, StatusFacts> {
  readonly disposition: LotStatus["verdict"];
  readonly isHeld: boolean;
}

/** The medians of a figure that are further apart than those of one die are assumed to be. */
export interface FigureDifference {
  readonly figure: ComparedTrait;
  readonly value: number;
  readonly otherValue: number;
  /** Above 1, where likeness ends. */
  readonly distance: number;
}

/** A lot against another, or against the reference set. */
export interface Pair {
  readonly lot: string;
  readonly other: string;
  readonly isAlike: boolean;
  /** Where this is false, the difference between benches was allowed for. */
  readonly isOneBench: boolean;
  /** Whether they are alike only by that allowance, and would differ on one bench. */
  readonly restsOnAllowance: boolean;
  /** The widest first. */
  readonly differences: readonly FigureDifference[];
  /** Whether they are no further apart than the corners of one process. */
  readonly isWithinProcess: boolean;
}

export interface LotComparison {
  readonly madeAt: string;
  /** The version of segbench. */
  readonly version: string;
  /** Null where no bench has been used for any of it. */
  readonly simulated: boolean | null;
  /** In the order in which they were named. */
  readonly lots: readonly ComparedLot[];
  readonly reference: Sample | null;
  /** Every two lots that were compared. `lot` was named after `other`. */
  readonly pairs: readonly Pair[];
  /** Each lot that was compared with the reference set, which is `other`. */
  readonly againstReference: readonly Pair[];
  /** The names of those lots, in lists within which every two are alike. A lot may be like some of another list too. */
  readonly clusters: readonly (readonly string[])[];
  /** Which lots are alike and which differ, and then which are mixed or were not compared. */
  readonly findings: readonly Message[];
  /** How far the findings reach. */
  readonly cautions: readonly Message[];
}
