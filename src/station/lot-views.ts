/** Lots and their parts, as the page shows them. */

import { partVerdict, standingOf } from "../inspection/counting.js";
import { isSampleDrawn } from "../inspection/disposition.js";
import type { Attempt, LotStatus, PartAfterAttempt, Recorded } from "../inspection/lot.js";
import type { OpenLot } from "../library/lot.js";
import { benchOf } from "../reports/lot-page/benches.js";
import { pictureKey, screeningPicture } from "../reports/lot-page/screening.js";
import { causeOf, isUnsettled, settlement, statusNotes, statusRemarks } from "../reports/lot-text.js";
import type { ActivityView, LotView, PartLine, PartView, PictureView, VerdictView } from "./views.js";
import { attemptOnPage, cautionsOnPage } from "./wording.js";

const LAST_PARTS = 8;

const causeOnPage = (part: PartAfterAttempt): string | null => causeOf(part, "press Overrule, and give the reason");

export function lotViewOf(inTerminalWords: LotStatus): LotView {
  const status = cautionsOnPage(inTerminalWords);
  return {
    ...status,
    remarks: [...statusNotes(status), ...statusRemarks(status)],
    isSampleDrawn: isSampleDrawn(status),
    outcome: settlement(status),
  };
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
    warnings: result?.warnings.filter((warning) => warning !== cause) ?? [],
    faultyPins: result?.findings.flatMap(({ signals, alternative }) => (alternative ? [] : signals)) ?? [],
    mismatch: result?.mismatches[0] ?? null,
  };
}

function partLineOf(attempts: readonly Attempt[], { screening }: LotStatus): PartLine {
  const serial = attempts[0]?.serial ?? "";
  const isInconclusive = attempts.some(({ verdict }) => verdict === "inconclusive");
  return {
    serial,
    isOdd: Boolean(screening?.odd.includes(serial) || screening?.unlike?.serials.includes(serial)),
    standing: standingOf(attempts) ?? (isInconclusive ? "unsettled" : "not counted"),
  };
}

export async function activityOf(lot: OpenLot): Promise<ActivityView> {
  const parts = await lot.watch.latestParts(LAST_PARTS);
  const status = await lot.status();
  return { parts: parts.map((part) => partLineOf(part, status)), findings: await lot.watch.rankedFindings() };
}

export function partViewOf(attempts: readonly Attempt[], status: LotStatus): PartView {
  const shown = attempts.map(attemptOnPage).map((attempt, index) => {
    const { at, verdict, operator, station, simulated, result } = attempt;
    const bench = benchOf(attempt);
    const cause = causeOnPage({ attempt, standing: standingOf(attempts.slice(0, index + 1)) });
    return { at, verdict, operator, simulated, result, cause, bench: bench ? `${station}, ${bench.port}` : station };
  });
  return { ...partLineOf(attempts, status), attempts: shown };
}

export async function pictureOf(lot: OpenLot): Promise<PictureView> {
  const { screening } = await lot.status();
  const fingerprints = await lot.watch.fingerprints();
  if (!screening || fingerprints.length === 0) return { svg: null, key: "No part has given figures to compare." };
  return { svg: screeningPicture(lot.details, screening, fingerprints), key: pictureKey(screening.groups.length) };
}
