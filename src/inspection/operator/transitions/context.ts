/** What a transition may look at and do, besides choosing the next state. */
import { SegbenchError } from "../../../errors/error.js";
import type { BenchMemory } from "../memory.js";
import type { OperatorPorts } from "../ports.js";

export interface OperatorContext {
  readonly ports: OperatorPorts;
  readonly memory: BenchMemory;
  readonly isScripted: boolean;
  readonly reelCodes: readonly string[];
}

export function notify({ ports }: OperatorContext, text: string): void {
  ports.emit({ type: "notice", text });
}

/** Tells the operator something, and gives the state back for the transition to end in. */
export function withNotice<Next>(context: OperatorContext, state: Next, text: string): Next {
  notify(context, text);
  return state;
}

export const isClosedToNewParts = ({ ports, memory }: OperatorContext): boolean =>
  ports.lot.isSampleComplete && !memory.takesMore;

export const chipIdentity = ({ ports, memory }: OperatorContext): "same" | "another" | "either" =>
  memory.chip.identity(ports.now());

/** Throws if this would be a new part beyond the complete sample. A script that names its part has chosen that. */
export async function requireRoomFor(
  context: OperatorContext,
  serial: string | null,
  ...more: string[]
): Promise<void> {
  const { ports, isScripted } = context;
  if (!isClosedToNewParts(context)) return;
  if (serial !== null && (isScripted || ports.lot.awaits(serial) || (await ports.isTaken(serial)))) return;
  throw new SegbenchError("usage", ["The sample is complete, so no new part was taken.", ...more].join(" "));
}

export async function lookAtSocket({ ports, memory }: OperatorContext): Promise<void> {
  const contacts = await ports.senseSocket?.();
  if (ports.hasBeenAway?.()) memory.loseSight();
  if (contacts) memory.chip.socket.observe(contacts, ports.now());
  memory.autoStart.follow(memory.chip.socket);
}

/**
 * A bench that changes its own chips does so when another part is asked for, so that the last one can still be retested or
 * failed. `wanted` is that part's serial, if it has one. A chip that has no verdict yet stays in for its own.
 */
export async function feedChipFor(context: OperatorContext, wanted?: string): Promise<void> {
  const { ports, memory } = context;
  const { part, socket } = memory.chip;
  const wasChangedByHand = socket.wasEmptied && (socket.sawChip || !socket.isEmpty);
  if (!ports.feedNextChip || !part || wasChangedByHand) return;
  const isSettled = part.outcome !== "unsettled" && part.outcome !== "no result";
  const isForThisChip = wanted === undefined ? part.outcome === "no result" : wanted === (part.serial ?? wanted);
  if (!isSettled && isForThisChip) return;
  ports.feedNextChip();
  memory.chip.replaceAtOnce();
  await lookAtSocket(context);
}
