/** The transitions on a start, a retest, an overrule and a failure by hand. */
import { validateText } from "../../../input/values.js";
import type { OperatorCommand } from "../entries.js";
import { asking, failing, type Idle, knownPart, type OperatorState, testing, waitingPartOf } from "../states.js";
import { type OperatorContext, requireRoomFor, withNotice } from "./context.js";
import { testWaitingPart } from "./on-serial.js";

async function onStart(context: OperatorContext, from: Idle): Promise<OperatorState> {
  const { hand, isScripted } = context;
  hand.feedPastUnsettledPart();
  hand.autoStart.disarm();
  const waitingPart = waitingPartOf(from);
  if (waitingPart) return testWaitingPart(context, from, waitingPart);
  const { last } = hand;
  if (last?.outcome !== "unsettled" && from.name !== "reseating") await requireRoomFor(context, null);
  const chip = hand.chipInSocket;
  if (!last || last.serial === null || chip === "another") return testing(from, null);
  const retest = testing(from, knownPart(last.serial));
  if (chip === "same")
    return withNotice(context, retest, `The chip has not left the socket, so this is a retest of part ${last.serial}.`);
  if (isScripted) return last.outcome === "not counted" ? retest : testing(from, null);
  return asking(from, { about: "same-or-new", last: last.serial, wasQuick: last.outcome === "passed" });
}

function onRetest(context: OperatorContext, from: Idle): OperatorState {
  const { last, chipInSocket } = context.hand;
  if (!last) return withNotice(context, from, "There is no tested part in hand. To retest one, give its serial.");
  if (last.serial === null) return testing(from, null);
  if (chipInSocket === "same" || context.isScripted) return testing(from, knownPart(last.serial));
  return asking(from, { about: "chip-to-retest", serial: last.serial, request: {} });
}

function onFail({ hand, isScripted }: OperatorContext, from: Idle, reason: string): OperatorState {
  const { last, chipInSocket, socket } = hand;
  const next = waitingPartOf(from) ?? null;
  if (!last || last.serial === null) return failing(from, isScripted ? null : next, reason);
  const failingLast = failing(from, knownPart(last.serial), reason);
  const hasNoVerdict = last.outcome === "not counted" || last.outcome === "unsettled";
  if (isScripted) return hasNoVerdict ? failingLast : failing(from, null, reason);
  const isLastStillInHand = chipInSocket === "same" || (hasNoVerdict && !socket.sawChip);
  if (!next && isLastStillInHand) return failingLast;
  return asking(from, { about: "failed-part", last: last.serial, next, reason });
}

export function onOverrule(context: OperatorContext, from: Idle, serial: string, reason: string): OperatorState {
  const { last, chipInSocket } = context.hand;
  const request = { overrule: reason };
  const hasStayedIn = chipInSocket === "same";
  if (context.isScripted || (hasStayedIn && last?.serial === serial)) return testing(from, knownPart(serial), request);
  if (hasStayedIn && last?.serial && last.outcome !== "not counted") {
    const advice = `Part ${last.serial} is still in the socket. Swap it for ${serial}, and overrule again.`;
    return withNotice(context, from, advice);
  }
  return asking(from, { about: "chip-to-retest", serial, request });
}

export async function onCommand(
  context: OperatorContext,
  from: Idle,
  command: OperatorCommand,
): Promise<OperatorState> {
  switch (command.type) {
    case "start":
      return onStart(context, from);
    case "retest":
      return onRetest(context, from);
    case "fail":
      return onFail(context, from, validateText("The reason", command.reason));
    case "help":
    case "quit":
      context.ports.emit(command);
      return from;
  }
}
