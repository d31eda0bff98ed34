/** Compares a suspect chip with known-good parts. */

import { type Likeness, OF_ONE_DIE } from "../../budget/likeness.js";
import type { MarkedPart } from "../../chip/marking.js";
import type { Driver } from "../../hardware/driver.js";
import { sameWiring } from "../../hardware/fixture.js";
import { message } from "../../messages/message.js";
import { amended, checkFromFindings, type MadeCheck, skipped } from "../../results/conclusion.js";
import type { Caution, CompareResult, MeasureResult, Profile } from "../../results/records.js";
import type { Check } from "../../results/verdict.js";
import { measurePart } from "../measure.js";
import type { MeasurePlan } from "../measure-figures.js";
import {
  type Comparisons,
  compareWithParts,
  differencesIn,
  electricalDifferences,
  timeDifferences,
} from "./comparisons.js";
import { isWithinProcess, lackOfElectricalIn, mixtureIn } from "./one-die.js";
import { partOfSet, type ReferenceSet, requireSameKind } from "./set.js";

export const FEWEST_REFERENCES = 3;
const TIMING_LIKENESS = "reference-timing";
const ELECTRICAL_LIKENESS = "reference-electrical";

export interface ComparePlan extends MeasurePlan {
  /** It has the limits to use, where they are not those of the set's own part. */
  readonly part?: MarkedPart;
  readonly likeness?: Likeness;
}

type Timed = MeasureResult & { readonly profile: Profile };

function whySetIsNoGuide(set: ReferenceSet): Check | undefined {
  const { name, parts } = set;
  const tooFew = message("too-few-references", { set: name, parts: parts.length, fewest: FEWEST_REFERENCES });
  const flaw = mixtureIn(set) ?? (parts.length < FEWEST_REFERENCES ? tooFew : undefined);
  return flaw && skipped(TIMING_LIKENESS, "no-evidence", flaw);
}

function notTimed({ verdict }: MeasureResult): Check {
  return verdict === "fail"
    ? skipped(TIMING_LIKENESS, "part-failed", "likeness to the references: the chip could not be timed")
    : skipped(TIMING_LIKENESS, "no-evidence", message("not-timed-for-references"));
}

/** Where the chip has no electrical figures, the checks of `measure` say why. */
function electricalChecks({ signature }: MeasureResult, { electricalComparisons }: Comparisons): MadeCheck[] {
  if (!signature) return [];
  if (electricalComparisons.length === 0) {
    const reason = "capacitance and drive against the references: the set has no such figures that this bench measures";
    return [skipped(ELECTRICAL_LIKENESS, "no-limit", reason)];
  }
  const compared = electricalComparisons.map(({ name }) => name).join(", ");
  const differences = electricalDifferences(electricalComparisons);
  return [checkFromFindings(ELECTRICAL_LIKENESS, differences, `like the references in ${compared}`)];
}

function cautionsAbout(set: ReferenceSet, chip: Timed, compared: Comparisons): Caution[] {
  const { name, parts, fixture } = set;
  const lack = lackOfElectricalIn(set);
  const cautions: Caution[] = [];
  if (!sameWiring(fixture, chip.fixture))
    cautions.push({ kind: "reference-fixture", ...message("references-on-other-fixture", { set: name }) });
  if (chip.signature && lack) cautions.push({ kind: "reference-figures", ...lack });
  else if (chip.signature && compared.against === "anyBench")
    cautions.push({ kind: "reference-figures", ...message("references-on-other-components", { set: name }) });
  if (differencesIn(compared).length > 0 && isWithinProcess(chip, parts))
    cautions.push({ kind: "process-corners", ...message("within-process-corners") });
  return cautions;
}

export async function compareWithSet(
  driver: Driver,
  set: ReferenceSet,
  plan: ComparePlan = {},
): Promise<CompareResult> {
  requireSameKind(set, driver.identity.simulated);
  const measured = await measurePart(driver, plan.part ?? partOfSet(set), plan);
  const uncompared: CompareResult = {
    ...measured,
    verdict: "inconclusive", // until the comparisons are among its checks
    reference: { name: set.name, parts: set.parts.length },
    comparisons: [],
    electricalComparisons: [],
  };
  const { profile } = measured;
  const noGuide = whySetIsNoGuide(set);
  if (noGuide || !profile) return amended(uncompared, { checks: [noGuide ?? notTimed(measured)] });

  const chip = { ...measured, profile };
  const compared = compareWithParts(chip, set.parts, plan.likeness ?? OF_ONE_DIE);
  const { comparisons, electricalComparisons } = compared;
  const timing = checkFromFindings(TIMING_LIKENESS, timeDifferences(comparisons), "every time is like the references'");
  return amended(
    { ...uncompared, comparisons, electricalComparisons },
    { checks: [timing, ...electricalChecks(measured, compared)], cautions: cautionsAbout(set, chip, compared) },
  );
}
