/** Plans and lots, for a terminal. */

import { isSampleDrawn, isSampleFinished, waitsOnlyForOtherBenches } from "../inspection/disposition.js";
import type { LotStatus } from "../inspection/lot.js";
import { type Plan, risks } from "../inspection/plan.js";
import { listOfSerials, utcDay } from "../messages/sentence.js";
import { decisionNotes, stepsToDecide } from "./decision-text.js";
import { type Paint, paintVerdict, paragraphs, table } from "./text.js";
import { count, failedAndUnsettled, percent } from "./wording.js";

export function planSentence({ sampleSize, lotSize, accept, reject }: Omit<Plan, "basis">): string {
  const which =
    sampleSize === lotSize ? `all ${count(lotSize, "part")}` : `${count(sampleSize)} of ${count(lotSize, "part")}`;
  return `Test ${which}. Accept the lot with ${accept ? `up to ${accept}` : "none"} failed, and reject it with ${reject}.`;
}

export function planText(plan: Plan): string {
  const rows = risks(plan).map((risk) => [
    `${risk.percentBad}% bad (${count(risk.badParts, "part")})`,
    percent(risk.chanceOfAccepting),
  ]);
  return paragraphs(
    `${planSentence(plan)}\nPlan: ${plan.basis}.`,
    table([["a lot that is", "is accepted with a chance of"], ...rows]),
  );
}

function notesOnBenches({ screening }: LotStatus): string[] {
  if (!screening || screening.benches === 1) return [];
  const doubted = [...new Set(screening.aloneOnBench?.map(({ serial }) => serial))];
  const which = doubted.length > 0 ? ` These would be odd on one bench: ${listOfSerials(doubted)}.` : "";
  return [
    `The parts were screened on ${screening.benches} benches or calibrations, between which another die can go unseen.${which}`,
  ];
}

/** What became of the lot, and how far its verdict reaches. */
export function statusNotes(status: LotStatus): string[] {
  const { decision, verdict, tests, inHand } = status;
  const notes = decisionNotes(status);
  if (decision?.action === "use" && verdict === "undecided" && !isSampleDrawn(status))
    notes.push("The lot is not accepted until its whole sample has been tested.");
  if (waitsOnlyForOtherBenches(status))
    notes.push(`The lot waits for the parts that a bench still has in hand: ${listOfSerials(inHand)}`);
  notes.push(...notesOnBenches(status));
  if (verdict === "accepted" && tests.length === 1)
    notes.push("Only the parts' function was tested. A slow, leaky or remarked part that works passes that.");
  return notes;
}

/** Null unless the lot is accepted or rejected. */
export function settlement(status: LotStatus): string | null {
  if (status.verdict === "undecided" || status.verdict === "void") return null;
  const isCutShort = status.verdict === "rejected" && !isSampleFinished(status);
  const rest = isCutShort ? " More parts cannot change that, but a whole sample makes a stronger report." : "";
  return `The lot's outcome is settled: ${status.verdict}.${rest}`;
}

/** What must be read together with the disposition, besides the holds. */
export function statusRemarks(status: LotStatus): string[] {
  const { withdrawal, holds, unsettled, unfinished, unrepeated, warnings } = status;
  const naming = (what: string, serials: readonly string[]): string[] =>
    serials.length > 0 && !holds.some(({ kind }) => kind === "unsettled")
      ? [`${what}, and so not shown to be good: ${listOfSerials(serials)}`]
      : [];
  return [
    ...(withdrawal ? [`Withdrawn by ${withdrawal.operator} on ${utcDay(withdrawal.at)}: ${withdrawal.reason}`] : []),
    ...naming(
      "Inconclusive",
      unsettled.filter((serial) => !unfinished.includes(serial)),
    ),
    ...naming("Begun without a result", unfinished),
    ...(unrepeated.length
      ? [
          `${count(unrepeated.length, "part")} once gave wrong readings that did not repeat: ${listOfSerials(unrepeated)}`,
        ]
      : []),
    ...warnings,
  ];
}

/** The verdict and the counts, and below them whatever holds the lot. */
export function tallyLines(status: LotStatus, paint: Paint): string[] {
  const { lot, marking, tested, sampleSize, accept, notCounted, holds } = status;
  const tally = `${count(tested)} of ${count(sampleSize)} tested, ${failedAndUnsettled(status)} (${accept} allowed)`;
  // An inconclusive part's first attempt is in the tally already.
  const otherAttempts = notCounted - (status.unsettled.length - status.unfinished.length);
  const uncounted = otherAttempts ? `, ${count(otherAttempts, "attempt")} not counted` : "";
  return [
    `${paintVerdict(status.verdict, paint)}  lot ${lot}, ${marking}${status.simulated ? " (simulated)" : ""}: ${tally}${uncounted}`,
    ...holds.map(({ message }) => `  ${paint("doubt", "held:")} ${message}`),
  ];
}

export function statusText(status: LotStatus, paint: Paint): string {
  const remarks = statusRemarks(status).map((remark) => `  ${paint("doubt", "warning:")} ${remark}`);
  const notes = [...stepsToDecide(status), ...statusNotes(status)].map((note) => `  note: ${note}`);
  return [...tallyLines(status, paint), ...notes, ...remarks].join("\n");
}
