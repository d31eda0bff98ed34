/** The transitions on a serial that is scanned or typed: which chip it belongs to, and whether that is in the socket. */
import { validateText } from "../../../input/values.js";
import { isAutomaticSerial } from "../../serials.js";
import type { TestRequest } from "../ports.js";
import {
  asking,
  type Idle,
  knownPart,
  type NamedPart,
  type OperatorState,
  testing,
  waitingPartOf,
  withWaitingPart,
} from "../states.js";
import { type OperatorContext, requireRoomFor, waitFor, withNotice } from "./context.js";

export async function onSerial(context: OperatorContext, from: Idle, text: string): Promise<OperatorState> {
  const { ports, hand } = context;
  const serial = validateText("The serial", text);
  hand.feedPastUnsettledPart(serial);
  const alike = await ports.serialsLike(serial);
  if (context.isScripted) return testing(from, knownPart(serial));
  const isKnown = alike.includes(serial);
  const twin = isKnown ? undefined : alike[0];
  await requireRoomFor(context, twin ?? serial);
  if (twin !== undefined) return asking(from, { about: "twin-serial", serial, twin });
  const hasStayedIn = hand.last?.serial === serial && hand.chipInSocket === "same";
  const isInSample = isKnown && (await ports.isInSample(serial));
  if (isInSample && !hasStayedIn) return asking(from, { about: "serial-in-use", serial });
  return testOrWaitFor(context, from, { serial, wasNew: !isInSample });
}

/** A serial that is scanned over an empty socket is for the next chip. */
export async function testOrWaitFor(context: OperatorContext, from: Idle, part: NamedPart): Promise<OperatorState> {
  if (context.hand.socket.isEmpty) return waitFor(context, from, part);
  const isWaitingAlready = waitingPartOf(from)?.serial === part.serial;
  const idle = isWaitingAlready ? withWaitingPart(from, part) : waitFor(context, from, undefined);
  return testUnlessLastPart(context, idle, part, { mayBeEmpty: context.ports.senseSocket === undefined });
}

/** On a start. */
export async function testWaitingPart(context: OperatorContext, from: Idle, part: NamedPart): Promise<OperatorState> {
  const { serial, wasNew } = part;
  const wasTakenMeanwhile = wasNew && (await context.ports.isInSample(serial));
  if (wasTakenMeanwhile) return asking(withWaitingPart(from, undefined), { about: "serial-in-use", serial });
  return testUnlessLastPart(context, from, part, {});
}

/** Tests the chip under this serial, unless it is known, or may well be, to be the last part under another. */
async function testUnlessLastPart(
  context: OperatorContext,
  from: Idle,
  part: NamedPart,
  request: TestRequest,
): Promise<OperatorState> {
  const { hand } = context;
  const { serial: last, outcome } = hand.last ?? { serial: null };
  if (last === null || last === part.serial) return testAs(context, from, part, request);
  const wasNumbered = isAutomaticSerial(last);
  if (hand.chipInSocket === "same" && outcome !== "not counted") {
    const mayBeItsSerial = wasNumbered && waitingPartOf(from)?.serial !== part.serial;
    return mayBeItsSerial ? asking(from, { about: "late-scan", last, part }) : waitForSwap(context, from, last, part);
  }
  const mayBeReseated = hand.chipInSocket !== "another" && outcome !== "passed" && outcome !== "unknown";
  if (mayBeReseated && wasNumbered) return asking(from, { about: "numbered-part", last, part, request });
  const isTooQuick = !hand.socket.sawChip && hand.isTooSoonForSwap && outcome !== "not counted";
  if (isTooQuick) return asking(from, { about: "quick-swap", last, part, request });
  return testAs(context, from, part, request);
}

export function waitForSwap(context: OperatorContext, from: Idle, last: string, part: NamedPart): Idle {
  const advice = `Part ${last} is still in the socket. Swap it for ${part.serial}, and then start the test.`;
  return withNotice(context, withWaitingPart(from, part), advice);
}

export async function testAs(
  context: OperatorContext,
  from: Idle,
  part: NamedPart,
  request: TestRequest,
): Promise<OperatorState> {
  const next = testing(from, part, request);
  const isRetest = await context.ports.isInSample(part.serial);
  return isRetest ? withNotice(context, next, `Part ${part.serial} was tried before: this is a retest.`) : next;
}
