/**
 * The margins that a lot is judged by. It keeps them, as it keeps its limits, so that counting it again in a later release
 * gives the same disposition.
 */
import { GUARD_BANDS, type GuardBands } from "../budget/decisions.js";
import { HC_SIGNS, type HcSigns, type Likeness, OF_ONE_DIE, ofOneLot } from "../budget/likeness.js";

/** What makes a lot unlike its marking. Only lots that release 0.3.0 opened go by their sheet's typical figures. */
export type MarkingRule =
  ({ readonly by: "process" } & HcSigns) | { readonly by: "typical-figures"; readonly factor: number };

export interface ScreeningRules {
  /** No hold appears with fewer parts, unless they are the whole sample. */
  readonly fewestParts: number;
  readonly likeness: Likeness;
  readonly marking: MarkingRule;
}

export interface LotRules {
  readonly guardBands: GuardBands;
  /** Where the lot was opened before there were any. Its parts from that time were judged by typical figures. */
  readonly areGuardBandsLater?: true;
  /** Absent where the lot was opened before a part that gave no result stayed in the sample. */
  readonly keepsBegunParts?: true;
  /** Each is absent where the lot lacks that test. */
  readonly screening?: ScreeningRules;
  readonly reference?: Likeness;
}

/** With fewer parts there is no telling which is the odd one. */
export const FEWEST_SCREENED = 3;

export function screeningRulesFor(sampleSize: number): ScreeningRules {
  return { fewestParts: FEWEST_SCREENED, likeness: ofOneLot(sampleSize), marking: { by: "process", ...HC_SIGNS } };
}

export function rulesForNewLot(sampleSize: number, tests: { screen: boolean; reference: boolean }): LotRules {
  return {
    guardBands: GUARD_BANDS,
    keepsBegunParts: true,
    ...(tests.screen && { screening: screeningRulesFor(sampleSize) }),
    ...(tests.reference && { reference: OF_ONE_DIE }),
  };
}
