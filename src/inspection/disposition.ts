/** From a lot's tally to its verdict, and to what holds that back. docs/inspection.md has the same table. */

import { SegbenchError } from "../errors/error.js";
import { type Message, messageIn, sentencesOf } from "../errors/message.js";
import { message } from "../messages/message.js";
import { mapFields, STATUS_FIELDS } from "../options/lot-fields.js";
import { serialsInHand, unfinishedSerials } from "./begun-parts.js";
import { excusedIn, standingDoubts } from "./benches/lot-doubts.js";
import { type LotState, partsDrawn, type Tally } from "./counting.js";
import { isDiscarded, isLifted, wasTurnedDown } from "./decision.js";
import { dateWarnings } from "./label/date-code.js";
import { makerWarnings } from "./label/maker.js";
import { type Decision, type Hold, type LotStatus, type TestFinding, testsOf, testsWithoutLimits } from "./lot.js";
import type { Plan } from "./plan.js";
import { screeningFindings, screeningWarnings } from "./screening/findings.js";

type Counts = Pick<Tally, "tested" | "failed" | "unsettled">;

/** Whether the unsettled parts would reject the lot if they were all bad. */
function isHeld({ reject }: Plan, { failed, unsettled }: Counts): boolean {
  return failed + unsettled.length >= reject;
}

/** By the counts alone. A lot is rejected as soon as enough parts have failed, and is otherwise taken at its worst. */
export function disposition(plan: Plan, counts: Counts): Exclude<LotStatus["verdict"], "void"> {
  if (counts.failed >= plan.reject) return "rejected";
  return partsDrawn(counts) >= plan.sampleSize && !isHeld(plan, counts) ? "accepted" : "undecided";
}

function countsOf({ tally: { tested, failed, unsettled }, begun }: LotState): Counts {
  return { tested, failed, unsettled: [...unsettled, ...unfinishedSerials(begun)] };
}

function unsettledHold(state: LotState): Hold {
  const serials = countsOf(state).unsettled;
  const unfinished = unfinishedSerials(state.begun);
  const said =
    unfinished.length > 0
      ? message("parts-unfinished", { unfinished, inconclusive: state.tally.unsettled })
      : message("parts-unsettled", { serials });
  return { kind: "unsettled", serials, ...said };
}

const hasWholeSample = (state: LotState): boolean => partsDrawn(countsOf(state)) >= state.lot.plan.sampleSize;

/** A part in hand holds nothing, since it is about to give a result. But it may be lost in a moment, or be bad. */
function awaitsPartInHand(state: LotState): boolean {
  const counts = countsOf(state);
  const inHand = serialsInHand(state.begun);
  return inHand.length > 0 && isHeld(state.lot.plan, { ...counts, unsettled: [...counts.unsettled, ...inHand] });
}

const seenInScreening = (state: LotState): Hold[] => screeningFindings(state, hasWholeSample(state));

/** The lot's outcome by its tests alone, and what they hold it for. */
function findingOf(state: LotState): { finding: TestFinding; holds: Hold[] } {
  const { plan } = state.lot;
  const counts = countsOf(state);
  const byCounts = disposition(plan, counts);
  if (byCounts === "rejected") return { finding: byCounts, holds: [] };
  const holds = [
    ...(isHeld(plan, counts) ? [unsettledHold(state)] : []),
    ...seenInScreening(state).map((hold) => ({ ...hold, ...message("needs-decision", { seen: messageIn(hold) }) })),
  ];
  if (holds.length > 0) return { finding: "held", holds };
  return { finding: awaitsPartInHand(state) ? "undecided" : byCounts, holds };
}

/** The verdict, and the holds that still stand. No decision makes up for a sample that was not drawn. */
function lotVerdictOf(state: LotState): Pick<LotStatus, "verdict" | "finding" | "holds"> {
  const { finding, holds } = findingOf(state);
  if (state.withdrawal) return { verdict: "void", finding, holds: [] };
  if (finding === "rejected" || wasTurnedDown(state.decisions)) return { verdict: "rejected", finding, holds: [] };
  const standing = holds.filter((hold) => !isLifted(hold, state.decisions));
  const isAccepted = standing.length === 0 && hasWholeSample(state) && !awaitsPartInHand(state);
  return { verdict: isAccepted ? "accepted" : "undecided", finding, holds: standing };
}

/** The status has only the latest decision, which must not hide that the lot was once given up. */
function earlierDiscarding(decisions: readonly Decision[]): Message[] {
  const discarding = decisions.findLast(isDiscarded);
  if (!discarding || discarding === decisions.at(-1)) return [];
  const { action, reason, operator, at } = discarding;
  return [message("once-discarded", { action, reason, operator, at })];
}

function cautionsOfLot(state: LotState, holds: readonly Hold[]): Message[] {
  const { lot, tally } = state;
  const { warnings, leftOut, miscount, twins } = tally;
  const { part, otherPartOnLabel: printed } = lot;
  const noLongerHolding = seenInScreening(state).filter(({ kind }) => !holds.some((hold) => hold.kind === kind));
  return [
    ...earlierDiscarding(state.decisions),
    ...noLongerHolding.map(messageIn),
    ...screeningWarnings(state, hasWholeSample(state)),
    ...lot.cautions,
    ...testsWithoutLimits(lot),
    ...dateWarnings(lot.dateCode, lot.openedAt),
    ...(printed ? [message("label-names-another-part", { part, printed })] : []),
    ...(twins ? [message("may-be-one-part", { twins })] : []),
    ...makerWarnings(lot.otherMakerOnLabel),
    ...(miscount ? [message("once-miscounted", miscount)] : []),
    ...(leftOut.length ? [message("accepted-without-inconclusive", { serials: leftOut })] : []),
    ...warnings.map(([sentence, parts, , coded]) =>
      message("parts-warned", { parts, warning: { ...coded, message: sentence } }),
    ),
  ];
}

/** As far as it follows from this lot alone. */
export function statusOf(state: LotState): LotStatus {
  const { lot, tally, withdrawal, decisions, begun } = state;
  const { tested, failed, unsettled } = countsOf(state);
  const { attempts, notCounted, flagged, screening = null } = tally;
  const { lotSize, sampleSize, accept, reject } = lot.plan;
  const { marking, limits } = lot.markedPart;
  const { verdict, finding, holds } = lotVerdictOf(state);
  const benchDoubts = standingDoubts(state.doubts ?? []);
  const cautions = [
    ...benchDoubts.map((doubt) => message("lot-of-bench-in-doubt", doubt)),
    ...cautionsOfLot(state, holds),
  ];
  return {
    lot: lot.name,
    part: lot.part,
    marking,
    sheet: limits?.sheet ?? null,
    ...mapFields(STATUS_FIELDS, (name) => lot[name] ?? null),
    openedAt: lot.openedAt,
    tests: testsOf(lot),
    verdict,
    finding,
    decision: decisions.at(-1) ?? null,
    holds,
    simulated: tally.simulated ?? lot.reference?.simulated ?? begun?.[0]?.simulated ?? null,
    lotSize,
    sampleSize,
    accept,
    reject,
    tested,
    failed,
    unsettled,
    unfinished: unfinishedSerials(begun),
    inHand: serialsInHand(begun),
    attempts,
    notCounted,
    unrepeated: flagged,
    flagged: [...new Set([...flagged, ...(screening?.outliers ?? []).map(({ serial }) => serial)])],
    screening,
    unlikeEarlier: [],
    benchesInDoubt: [...new Set(benchDoubts.map(({ bench }) => bench))],
    excused: excusedIn(benchDoubts),
    withdrawal,
    cautions,
    warnings: sentencesOf(cautions),
  };
}

/** The decision as it goes on record, with what the test had found by then. */
export function decisionOn(state: LotState, made: Pick<Decision, "action" | "reason" | "operator" | "at">): Decision {
  const { lot, withdrawal } = state;
  if (withdrawal)
    throw new SegbenchError("usage", `Lot "${lot.name}" is void (${withdrawal.reason}), and takes no decision.`);
  const { finding, holds } = findingOf(state);
  const isConcession = made.action === "use" && lotVerdictOf(state).verdict === "rejected";
  return { ...made, finding, holds: holds.map(({ kind, serials }) => ({ kind, serials })), isConcession };
}

export function isSampleDrawn(status: LotStatus): boolean {
  return partsDrawn(status) >= status.sampleSize;
}

export function waitsOnlyForOtherBenches(status: LotStatus): boolean {
  return (
    status.verdict === "undecided" && status.holds.length === 0 && status.inHand.length > 0 && isSampleDrawn(status)
  );
}

/** Whether the operator has nothing left to do. The other holds are not settled at the bench. */
export function isSampleFinished(status: LotStatus): boolean {
  return isSampleDrawn(status) && !status.holds.some(({ kind }) => kind === "unsettled");
}
