/** What people make of a lot, and what that does to its verdict. The outcome by its tests alone is never changed by it. */
import { isDeepStrictEqual } from "node:util";
import { SegbenchError } from "../errors/error.js";
import { partsDrawn } from "./counting.js";
import { ACTIONS, type Decision, type Hold, type LotStatus } from "./lot.js";

export function actionNamed(name: string): Decision["action"] {
  const action = ACTIONS.find((each) => each === name);
  if (action) return action;
  throw new SegbenchError("usage", `A decision is one of ${ACTIONS.join(", ")}, not "${name}".`);
}

export const isDiscarded = ({ action }: Pick<Decision, "action">): boolean => action === "return" || action === "scrap";

/**
 * A lot stays rejected once it has been returned or scrapped, someone has acted on its rejection, or it has been sorted for
 * a hold. No later test brings it back, and to use it after all is a concession.
 */
export function wasTurnedDown(decisions: readonly Pick<Decision, "action" | "finding">[]): boolean {
  return decisions.some(
    ({ action, finding }) =>
      isDiscarded({ action }) || finding === "rejected" || (finding === "held" && action === "sort"),
  );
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
  return last !== undefined && isDeepStrictEqual({ ...decision, at: last.at, isConcession: last.isConcession }, last);
}

/** Undefined where it can be. A part that was not tested is in no bin, so it would be neither kept nor returned. */
export function whyNotSortable(status: LotStatus): string | undefined {
  const [tested, size] = [partsDrawn(status), status.lotSize];
  if (tested >= size) return undefined;
  return `A lot can be sorted only when every part has been tested, and ${size - tested} of its ${size} ${size - tested === 1 ? "has" : "have"} not.`;
}
