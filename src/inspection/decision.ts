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
export function wasTurnedDown(decisions: readonly Decision[]): boolean {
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

/** Whether a lot may stand for what good parts are like. Whoever returned or scrapped one knew more than its tests did. */
export function isTrusted({ verdict, decision }: Pick<LotStatus, "verdict" | "decision">): boolean {
  return verdict === "accepted" && (decision === null || decision.action === "use");
}
