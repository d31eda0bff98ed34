/** The transitions on how a test, or a failure by hand, has ended. */
import type { FollowedAttempt } from "../part-in-hand.js";
import { type Failing, type Idle, READY, type Testing, waitingPartOf, withWaitingPart } from "../states.js";
import { type OperatorContext, waitFor } from "./context.js";

export function onRecorded({ hand }: OperatorContext, state: Testing | Failing, followed: FollowedAttempt): Idle {
  const { serial, verdict } = followed.recorded.attempt;
  const waitingPart = waitingPartOf(state);
  const stillWaiting = waitingPart?.serial === serial ? undefined : waitingPart;
  if (verdict !== "error") return withWaitingPart(READY, stillWaiting);
  const isStillToCome = followed.foundNoChip && serial !== hand.last?.serial;
  return { name: "reseating", part: isStillToCome ? (state.part ?? undefined) : stillWaiting };
}

/** The test was stopped, or found the socket empty, and left no record. A new part keeps its serial for the next try. */
export function onAbandoned(context: OperatorContext, { from, part, request }: Testing): Idle {
  const isRetest = part?.serial === context.hand.last?.serial || request.overrule !== undefined;
  return part && !isRetest ? waitFor(context, from, part) : from;
}
