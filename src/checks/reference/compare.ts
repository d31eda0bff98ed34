/** Compares a suspect chip with known-good parts. */

import type { MarkedPart } from "../../chip/marking.js";
import { isSegment } from "../../chip/signals.js";
import type { Driver } from "../../hardware/driver.js";
import { sameWiring } from "../../hardware/fixture.js";
import { message } from "../../messages/message.js";
import { amended, checkFromFindings, type MadeCheck, skipped } from "../../results/conclusion.js";
import type {
  Caution,
  CompareResult,
  Comparison,
  ElectricalComparison,
  Finding,
  MeasureResult,
} from "../../results/records.js";
import { measurePart } from "../measure.js";
import type { MeasurePlan } from "../measure-figures.js";
import { compareSignatures, electricalDifference, isSameBench } from "./electrical-likeness.js";
import { compareProfiles } from "./likeness.js";
import { partOfSet, type ReferenceSet, requireSameKind } from "./set.js";

export const FEWEST_REFERENCES = 3;
const TIMING_LIKENESS = "reference-timing";
const ELECTRICAL_LIKENESS = "reference-electrical";

function difference(comparison: Comparison): Finding {
  const { name, suspectNs, referenceLowNs, referenceHighNs, allowedLowNs, allowedHighNs } = comparison;
  const references = { low: referenceLowNs, high: referenceHighNs };
  const allowed = { low: allowedLowNs, high: allowedHighNs };
  return {
    kind: "timing",
    signals: [name.replace("segment-", "")].filter(isSegment),
    ...message("time-unlike-references", { name, suspect: suspectNs, references, allowed }),
  };
}

/** With each fixture's share taken out where all parts have that, and otherwise as the board saw the times. */
function compareTiming({ profile, correctedProfile }: MeasureResult, { parts }: ReferenceSet): Comparison[] {
  if (!profile || parts.length < FEWEST_REFERENCES) return [];
  const corrected = parts.flatMap((part) => part.correctedProfile ?? []);
  if (correctedProfile && corrected.length === parts.length) return compareProfiles(correctedProfile, corrected);
  return compareProfiles(
    profile,
    parts.map((part) => part.profile),
  );
}

function compareElectrical({ signature }: MeasureResult, { parts }: ReferenceSet): ElectricalComparison[] {
  const references = parts.flatMap((part) => part.signature ?? []);
  return signature ? compareSignatures(signature, references, FEWEST_REFERENCES) : [];
}

function timingCheck({ name, parts }: ReferenceSet, comparisons: readonly Comparison[], hasFailed: boolean): MadeCheck {
  if (parts.length < FEWEST_REFERENCES) {
    const tooFew = message("too-few-references", { set: name, parts: parts.length, fewest: FEWEST_REFERENCES });
    return skipped(TIMING_LIKENESS, "no-evidence", tooFew);
  }
  if (comparisons.length === 0) {
    return hasFailed
      ? skipped(TIMING_LIKENESS, "part-failed", "likeness to the references: the chip could not be timed")
      : skipped(TIMING_LIKENESS, "no-evidence", message("not-timed-for-references"));
  }
  const differences = comparisons.filter(({ matches }) => !matches).map(difference);
  return checkFromFindings(TIMING_LIKENESS, differences, "every time is like the references'");
}

/** Where the chip has no electrical figures, the checks of `measure` say why. */
function electricalChecks({ signature }: MeasureResult, comparisons: readonly ElectricalComparison[]): MadeCheck[] {
  if (!signature) return [];
  if (comparisons.length === 0) {
    const reason = "capacitance and drive against the references: the set has no such figures that this bench measures";
    return [skipped(ELECTRICAL_LIKENESS, "no-limit", reason)];
  }
  const differences = comparisons.filter(({ matches }) => !matches).map(electricalDifference);
  const compared = comparisons.map(({ name }) => name).join(", ");
  return [checkFromFindings(ELECTRICAL_LIKENESS, differences, `like the references in ${compared}`)];
}

function cautionsAbout(set: ReferenceSet, { fixture, signature }: MeasureResult): Caution[] {
  const { name, parts } = set;
  const signatures = parts.flatMap((part) => part.signature ?? []);
  const cautions: Caution[] = [];
  if (parts.length < FEWEST_REFERENCES) return cautions;
  if (!sameWiring(set.fixture, fixture))
    cautions.push({ kind: "reference-fixture", ...message("references-on-other-fixture", { set: name }) });
  if (signature && signatures.length < FEWEST_REFERENCES) {
    const said = message("references-lack-electrical", { set: name, partsWithFigures: signatures.length });
    cautions.push({ kind: "reference-figures", ...said });
  } else if (signature && !signatures.every((reference) => isSameBench(signature, reference))) {
    cautions.push({ kind: "reference-figures", ...message("references-on-other-components", { set: name }) });
  }
  return cautions;
}

/** `plan.part` has the limits to use, where they are not those of the set's own part. */
export async function compareWithSet(
  driver: Driver,
  set: ReferenceSet,
  plan: MeasurePlan & { readonly part?: MarkedPart } = {},
): Promise<CompareResult> {
  requireSameKind(set, driver.identity.simulated);
  const measured = await measurePart(driver, plan.part ?? partOfSet(set), plan);
  const comparisons = compareTiming(measured, set);
  const electricalComparisons = compareElectrical(measured, set);
  const compared: CompareResult = {
    ...measured,
    verdict: "inconclusive", // until the comparisons are among its checks
    reference: { name: set.name, parts: set.parts.length },
    comparisons,
    electricalComparisons,
  };
  return amended(compared, {
    checks: [
      timingCheck(set, comparisons, measured.verdict === "fail"),
      ...electricalChecks(measured, electricalComparisons),
    ],
    cautions: cautionsAbout(set, measured),
  });
}
