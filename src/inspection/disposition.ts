/** From a lot's tally to its verdict, and to what holds that back. docs/inspection.md has the same table. */
import { type LotState, partsDrawn, type Tally } from "./counting.js";
import { dateCodeWarning } from "./label/date-code.js";
import { type Hold, type Lot, type LotStatus, partOfLot } from "./lot.js";
import type { Plan } from "./plan.js";
import { listOfSerials } from "./serials.js";

type Counts = Pick<Tally, "tested" | "failed" | "unsettled">;

/** Whether the unsettled parts would reject the lot if they were all bad, while the failed ones alone do not. */
function isHeld({ reject }: Plan, { failed, unsettled }: Counts): boolean {
  return failed < reject && failed + unsettled.length >= reject;
}

/** A lot is rejected as soon as enough parts have failed. It is accepted only on its whole sample, and taken at its worst. */
export function disposition(plan: Plan, counts: Counts): Exclude<LotStatus["verdict"], "void"> {
  if (counts.failed >= plan.reject) return "rejected";
  return partsDrawn(counts) >= plan.sampleSize && !isHeld(plan, counts) ? "accepted" : "undecided";
}

function unsettledHold(serials: readonly string[]): Hold {
  const message =
    `The lot cannot be accepted until its inconclusive parts are settled: ${listOfSerials(serials)}. ` +
    "Test each again under its serial, or record it as failed. A calibration resolves more, and so do shorter wires for a time and longer ones for a threshold.";
  return { kind: "unsettled", serials, message };
}

function miscountWarning({ tested, failed }: NonNullable<Tally["miscount"]>): string {
  return (
    `The store once had a wrong count of this lot: ${tested} tested and ${failed} failed. ` +
    "It has been counted again from its attempts. Look again at anything that was decided before."
  );
}

function warningsOf(lot: Lot, { warnings, leftOut, miscount }: Tally): string[] {
  return [
    ...[dateCodeWarning(lot.dateCode, lot.openedAt) ?? []].flat(),
    ...(miscount ? [miscountWarning(miscount)] : []),
    ...(leftOut.length
      ? [`An earlier release accepted this lot without its inconclusive parts: ${listOfSerials(leftOut)}.`]
      : []),
    ...warnings.map(([message, parts]) => `${parts} ${parts === 1 ? "part" : "parts"}: ${message}`),
  ];
}

export function statusOf({ lot, tally, withdrawal }: LotState): LotStatus {
  const { tested, failed, unsettled, attempts, notCounted, flagged } = tally;
  const { lotSize, sampleSize, accept, reject } = lot.plan;
  const { marking, limits } = partOfLot(lot);
  return {
    lot: lot.name,
    part: lot.part,
    marking,
    sheet: limits?.sheet ?? null,
    verdict: withdrawal ? "void" : disposition(lot.plan, tally),
    holds: !withdrawal && isHeld(lot.plan, tally) ? [unsettledHold(unsettled)] : [],
    simulated: tally.simulated ?? lot.reference?.simulated ?? null,
    lotSize,
    sampleSize,
    accept,
    reject,
    tested,
    failed,
    unsettled,
    attempts,
    notCounted,
    flagged,
    withdrawal,
    warnings: warningsOf(lot, tally),
  };
}

export function isSampleDrawn(status: LotStatus): boolean {
  return partsDrawn(status) >= status.sampleSize;
}

/** Whether the operator has nothing left to do. */
export function isSampleFinished(status: LotStatus): boolean {
  return isSampleDrawn(status) && status.holds.length === 0;
}
