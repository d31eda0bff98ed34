/** What people make of a lot, and what that does to its verdict. The test's own finding is never changed by it. */
import { SegbenchError } from "../errors/error.js";
import { ACTIONS, type Decision, type Hold, type LotStatus } from "./lot.js";

export function actionNamed(name: string): Decision["action"] {
  const action = ACTIONS.find((each) => each === name);
  if (action) return action;
  throw new SegbenchError("usage", `A decision is one of ${ACTIONS.join(", ")}, not "${name}".`);
}

/**
 * A lot stays rejected once someone has acted on its rejection, or has returned or scrapped it for a hold. No later
 * retest brings it back, and to use it after all is a concession.
 */
export function wasTurnedDown(decisions: readonly Pick<Decision, "action" | "finding">[]): boolean {
  return decisions.some(({ action, finding }) => finding === "rejected" || (finding === "held" && action !== "use"));
}

/** A decision to use the lot lifts only what its maker could see. A part that turns out odd later holds the lot again. */
export function isLifted({ kind, serials }: Hold, decisions: readonly Decision[]): boolean {
  const seen = decisions.flatMap(({ holds }) => holds.filter((hold) => hold.kind === kind));
  // This one is about the lot as a whole, and further parts add nothing to it.
  if (kind === "unlike-marking") return seen.length > 0;
  const named = new Set(seen.flatMap((hold) => hold.serials));
  return serials.every((serial) => named.has(serial));
}

/** What a decision's maker had before them. */
export type Seen = Readonly<Record<"verdict" | "finding", string>> & Pick<Decision, "holds">;

const holdsAsText = (holds: Decision["holds"]): string =>
  JSON.stringify(holds.map(({ kind, serials }) => [kind, serials]));

/** Throws if the lot is no longer as it was seen, since the decision would then lift a hold that nobody has read. */
export function requireAsSeen(status: LotStatus, { verdict, finding, holds }: Seen): void {
  if (verdict === status.verdict && finding === status.finding && holdsAsText(holds) === holdsAsText(status.holds))
    return;
  throw new SegbenchError(
    "usage",
    "The lot has changed meanwhile, so nothing was recorded. Read this again, and decide again.",
  );
}

/** Whether this only says again what was decided last, of a lot that has not changed since. */
export function isRepeated(decision: Decision, last: Decision | undefined): boolean {
  const isSameIn = (field: "action" | "reason" | "operator" | "finding"): boolean => decision[field] === last?.[field];
  const isAlike = (["action", "reason", "operator", "finding"] as const).every(isSameIn);
  return isAlike && holdsAsText(decision.holds) === holdsAsText(last?.holds ?? []);
}

/** Whether a lot may stand for what good parts are like. Whoever returned or scrapped one knew more than its tests did. */
export function isTrusted({ verdict, decision }: Pick<LotStatus, "verdict" | "decision">): boolean {
  return verdict === "accepted" && (decision === null || decision.action === "use");
}
