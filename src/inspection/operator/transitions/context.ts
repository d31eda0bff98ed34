/** What a transition may look at and do, besides choosing the next state. */
import { SegbenchError } from "../../../errors/error.js";
import type { PartInHand } from "../part-in-hand.js";
import type { OperatorPorts } from "../ports.js";
import { type Idle, type NamedPart, READY, waitingPartOf, withWaitingPart } from "../states.js";

export interface OperatorContext {
  readonly ports: OperatorPorts;
  readonly hand: PartInHand;
  readonly isScripted: boolean;
  readonly reelCodes: readonly string[];
  /** That of the prompt which the latest test showed. */
  readonly lastTestPromptId: number;
}

/** Tells the operator something, and gives the state back for the transition to end in. */
export function withNotice<Next>({ ports }: OperatorContext, state: Next, text: string): Next {
  ports.emit({ type: "notice", text });
  return state;
}

/** Throws if this would be a new part beyond the complete sample. A script that names its part has chosen that. */
export async function requireRoomFor(
  { ports, isScripted }: OperatorContext,
  serial: string | null,
  ...more: string[]
): Promise<void> {
  if (!ports.gate?.isClosed) return;
  if (serial !== null && (isScripted || (await ports.isInSample(serial)))) return;
  throw new SegbenchError("usage", ["The sample is complete, so no new part was taken.", ...more].join(" "));
}

/** Only one serial waits at a time, so that none that was passed over can go to a later chip. */
export function waitFor(context: OperatorContext, from: Idle, part: NamedPart | undefined): Idle {
  const next = withWaitingPart(READY, part);
  const passedOver = waitingPartOf(from)?.serial;
  if (passedOver === undefined || passedOver === part?.serial) return next;
  // An operator who only scans would otherwise pass such a chip by without a trace.
  const looksEmpty = part !== undefined && context.hand.socket.isEmpty;
  const hint = looksEmpty ? " A dead or reversed chip looks like an empty socket: scan it, and start its test." : "";
  return withNotice(context, next, `No chip was tested as part ${passedOver}.${hint}`);
}
