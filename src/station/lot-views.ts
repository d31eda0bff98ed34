/** Lots and their verdicts, as the page shows them. */

import { partVerdict } from "../inspection/counting.js";
import { isSampleDrawn } from "../inspection/disposition.js";
import { type Lot, type LotStatus, type PartAfterAttempt, type Recorded, testsOf } from "../inspection/lot.js";
import { binOf, marksOf } from "../inspection/parts/bins.js";
import type { OpenLot } from "../library/lot.js";
import { LOT_FIELDS, listFields } from "../options/lot-fields.js";
import { causeOf, isUnsettled } from "../reports/attempt-text.js";
import { effectOfDecision } from "../reports/decision-text.js";
import { pictureKey, screeningPicture } from "../reports/lot-page/screening.js";
import { settlement, statusNotes, statusRemarks } from "../reports/lot-text.js";
import { binRemarkOf, markingAdvice } from "../reports/trays.js";
import { count } from "../reports/wording.js";
import type { LotFacts, LotView, PictureView, VerdictView } from "./views.js";
import { attemptOnPage, cautionsOnPage } from "./wording.js";

export const causeOnPage = (part: PartAfterAttempt): string | null =>
  causeOf(part, "press Overrule, and give the reason");

let viewsMade = 0;

export function lotViewOf(inTerminalWords: LotStatus): LotView {
  const status = cautionsOnPage(inTerminalWords);
  return {
    ...status,
    remarks: [...statusNotes(status), ...statusRemarks(status)],
    isSampleDrawn: isSampleDrawn(status),
    outcome: settlement(status),
    effects: {
      use: effectOfDecision(status, "use"),
      return: effectOfDecision(status, "return"),
      scrap: effectOfDecision(status, "scrap"),
      sort: effectOfDecision(status, "sort"),
    },
    revision: ++viewsMade,
  };
}

export function factsOf(lot: Lot): LotFacts {
  const { lotSize, sampleSize, accept, basis } = lot.plan;
  const codes = listFields(LOT_FIELDS).flatMap(([name, { label }]) => {
    const value = name === "supplier" ? null : lot[name];
    return value ? [[label, value] as const] : [];
  });
  return [
    ["Lot size", count(lotSize)],
    ...codes,
    ["Plan", `test ${count(sampleSize)} and allow ${count(accept)} (${basis})`],
    ["Tests", testsOf(lot).join(", ")],
  ];
}

export function verdictViewOf(recorded: Recorded): VerdictView {
  const attempt = attemptOnPage(recorded.attempt);
  const { at, serial, result, cause } = attempt;
  return {
    at,
    serial,
    verdict: partVerdict(recorded),
    isRetest: recorded.isRetest && result !== null,
    cause: causeOnPage({ ...recorded, attempt }),
    isUnsettled: isUnsettled(recorded),
    bin: recorded.bin,
    isHcDie: recorded.bin === "odd" && !marksOf(recorded.status).odd.has(serial ?? ""),
    binRemark: binRemarkOf(recorded),
    markingAdvice: markingAdvice(recorded),
    attemptsOfLot: recorded.status.attempts,
    warnings: result?.warnings.filter((warning) => warning !== cause) ?? [],
    faultyPins: result?.findings.flatMap(({ signals, alternative }) => (alternative ? [] : signals)) ?? [],
    mismatch: result?.mismatches[0] ?? null,
  };
}

/** A test on any bench can move the part that another still shows. It gives the same object if nothing has changed. */
export function inCurrentBin(shown: VerdictView, status: LotStatus): VerdictView {
  const { serial, verdict, isHcDie } = shown;
  if (verdict === "error" || serial === null || status.attempts < shown.attemptsOfLot) return shown;
  const bin = binOf(serial, { verdict, isHcDie, mayBeDamaged: false }, marksOf(status));
  const binRemark = bin === "odd" ? "the parts that were tested since have made it odd" : null;
  return bin === shown.bin ? shown : { ...shown, bin, binRemark, attemptsOfLot: status.attempts };
}

export async function pictureOf(lot: OpenLot): Promise<PictureView> {
  const snapshot = await lot.snapshot();
  const { screening } = snapshot.status;
  const fingerprints = await snapshot.fingerprints();
  if (!screening || fingerprints.length === 0) return { svg: null, key: "No part has given figures to compare." };
  return { svg: screeningPicture(lot.details, screening, fingerprints), key: pictureKey(screening.groups.length) };
}
