/** What was decided of a lot, and what a decision would do, in words. */
import { wasTurnedDown, whyNotSortable } from "../inspection/decision.js";
import { isSampleDrawn } from "../inspection/disposition.js";
import type { Decision, LotStatus, Sorting } from "../inspection/lot.js";
import { listOfSerials, utcDay } from "../messages/sentence.js";
import { count } from "./wording.js";

const ACTIONS_TAKEN = { use: "used", return: "returned", scrap: "scrapped", sort: "sorted" } as const;

export function describeAction({ action, isConcession }: Decision): string {
  return `${ACTIONS_TAKEN[action]}${isConcession ? " as a concession" : ""}`;
}

export function describeSorting({ kept, returned }: Sorting): string {
  const rest = returned.length > 0 ? `${count(returned.length)} returned: ${listOfSerials(returned)}` : "none returned";
  return `${count(kept, "part")} kept, and ${rest}`;
}

function sortingNotes({ sorting }: Decision, attempts: number): string[] {
  if (!sorting) return [];
  const since = attempts > sorting.attempts ? " Parts have been tested since, so their bins may have changed." : "";
  return [`That was ${describeSorting(sorting)}.${since}`];
}

export function decisionNotes({ decision, verdict, finding, holds, attempts }: LotStatus): string[] {
  if (!decision) return [];
  const made = `by ${decision.operator} on ${utcDay(decision.at)}`;
  const notes = [`The lot is ${describeAction(decision)}, as decided ${made}: ${decision.reason}`];
  notes.push(...sortingNotes(decision, attempts));
  if (verdict === "void") return notes;
  if (holds.length > 0) notes.push("That was decided before what now holds the lot was seen.");
  else if (verdict !== finding) notes.push(`By its tests alone, the lot is ${finding}.`);
  else if (verdict === "rejected" && decision.finding !== "rejected")
    notes.push("That was decided before the test rejected the lot.");
  return notes;
}

function effectOnVerdict(status: LotStatus, action: Decision["action"]): string {
  const { verdict, finding, holds } = status;
  if (verdict === "rejected")
    return `The lot stays rejected for good${action === "use" ? ", and is used as a concession" : ""}.`;
  if (wasTurnedDown([{ action, finding }])) return "The lot is rejected for good, and no retest brings it back.";
  if (holds.length === 0) return `The lot stays ${verdict}, and this is recorded beside that.`;
  return `The holds are lifted, and the lot is accepted${isSampleDrawn(status) ? "" : " once its whole sample is tested"}.`;
}

/** What that decision would do to the lot as it stands. */
export function effectOfDecision(status: LotStatus, action: Decision["action"]): string {
  const effect = effectOnVerdict(status, action);
  if (action !== "sort") return effect;
  return whyNotSortable(status) ?? `The parts in the keep bin are used, and all others returned. ${effect}`;
}

/** For a terminal: the commands that lead to a decision, where the lot calls for one. */
export function stepsToDecide(status: LotStatus): string[] {
  const { holds, finding, decision, withdrawal } = status;
  const awaitsDecision = holds.some(({ kind }) => kind !== "unsettled");
  const isWorthSorting =
    (finding === "rejected" || finding === "held") && !decision && !withdrawal && !whyNotSortable(status);
  return [
    ...(awaitsDecision
      ? ["`segbench lot report` shows the evidence, and `segbench lot decide` records the decision."]
      : []),
    ...(isWorthSorting
      ? ["`segbench lot parts` lists the parts to keep, and the decision `sort` returns only the others."]
      : []),
  ];
}
