/** Why a part is in its bin, in words. */
import { widestDifference } from "../../likeness/distance.js";
import { TRAITS } from "../../likeness/traits.js";
import { toThreeFigures } from "../../numbers/arithmetic.js";
import { whyUnfinished } from "../begun-parts.js";
import type { Attempt, LotSnapshot } from "../lot.js";
import type { PartFingerprint } from "../screening/fingerprint.js";
import type { Screening } from "../screening/record.js";
import type { Failure } from "./failures.js";

export type LotAtOneMoment = Pick<LotSnapshot, "lot" | "status" | "begunParts">;

export function whyFailed(failures: readonly Failure[], isExcused: boolean): string {
  const found = failures.map(({ summary }) => summary).join("; ");
  return isExcused ? `failed, but the bench's own fault may be the cause: ${found}` : found;
}

/** With the figures that were in doubt. An earlier release's checks only repeat the cause. */
export function whyInconclusive({ cause, result }: Attempt): string {
  const [checks, warnings] = [result?.checks ?? [], result?.warnings ?? []];
  const ofFigures = checks.filter(({ because }) => because === "near-limit" || because === "too-wide");
  const readings = ofFigures.flatMap(({ name, reason }) => (warnings.includes(reason) ? [] : `${name} at ${reason}`));
  const doubt = cause ?? "It was inconclusive.";
  return readings.length > 0 ? `${doubt} It read ${readings.join("; ")}.` : doubt;
}

function hasNoMainGroup({ groups: [main, second], odd }: Screening): boolean {
  return main !== undefined && second?.parts === main.parts && odd.includes(main.serial);
}

/** `fingerprints` are the part's own. */
export function whyOdd(
  { lot, status: { screening } }: LotAtOneMoment,
  fingerprints: readonly PartFingerprint[],
  isOutsideMainGroup: boolean,
): string {
  const [main] = screening?.groups ?? [];
  const rules = lot.rules.screening;
  if (!isOutsideMainGroup || !screening || !main || !rules)
    return `unlike its marking${rules?.marking.by === "typical-figures" ? "" : ": it reads as a 74HC die"}`;
  if (hasNoMainGroup(screening)) return "the parts differ from each other, and no group of them is the largest";
  const [widest] = fingerprints
    .flatMap((own) => widestDifference(own, { values: main.medians, bench: main.bench }, rules.likeness) ?? [])
    .sort((one, other) => other.distance - one.distance);
  if (!widest) return "unlike the other parts";
  const { label, unit } = TRAITS[widest.trait];
  return `unlike the other parts: its ${label} is ${toThreeFigures(widest.value)} ${unit}, against their ${widest.usual} ${unit}`;
}

export function whyWithoutResult({ status, begunParts }: LotAtOneMoment, serial: string): string {
  if (status.inHand.includes(serial)) return "A bench is testing it, or waiting for its chip.";
  const begun = begunParts.find((part) => part.serial === serial);
  if (begun) return whyUnfinished(begun);
  return status.unsettled.includes(serial)
    ? "It was inconclusive. An earlier release gave it no serial: see the attempt of that number."
    : "It was tried, and gave no result.";
}
