/** A moment's lost contact spoils a measurement without a trace, so a part is failed only for what shows twice. */

import { message } from "../messages/message.js";
import { type MadeCheck, marginal } from "../results/conclusion.js";

/** The first pin of each finding. A finding about the whole chip has none. */
const pinsOf = ({ findings = [] }: MadeCheck): unknown[] => findings.map(({ signals }) => signals[0]);

function confirmed(first: MadeCheck | undefined, second: MadeCheck): MadeCheck {
  const failure = [first, second].find((check) => check?.outcome === "fail");
  const hasFailedAlike = first !== undefined && pinsOf(second).some((pin) => pinsOf(first).includes(pin));
  if (!failure || hasFailedAlike) return second;
  // A figure that fails once and only just escapes the other time is steady enough: it is near its limit.
  const nearMiss = [first, second].find((check) => check?.outcome === "marginal");
  if (nearMiss) return nearMiss;
  const { name, reason } = failure;
  return marginal(second.name, "did-not-repeat", message("failure-did-not-repeat", { name, reason }));
}

/** The checks of the second of two measurements. One that failed in only one of them is marginal. */
export function confirmedChecks(first: readonly MadeCheck[], second: readonly MadeCheck[]): MadeCheck[] {
  const earlier = new Map(first.map((check) => [check.name, check]));
  return second.map((check) => confirmed(earlier.get(check.name), check));
}
