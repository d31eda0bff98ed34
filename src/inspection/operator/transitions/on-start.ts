/** The transitions on a start, which names no part. */
import { listOfSerials } from "../../../messages/sentence.js";
import { isAutomaticSerial } from "../../serials.js";
import { isNamed, UNNAMED } from "../next-test.js";
import { asking, type Idle, type OperatorState, testing } from "../states.js";
import { chipIdentity, feedChipFor, type OperatorContext, requireRoomFor, withNotice } from "./context.js";
import { testOfPart, testWaitingPart } from "./on-serial.js";

export async function onStart(context: OperatorContext, from: Idle): Promise<OperatorState> {
  const { memory, ports, isScripted } = context;
  const { next } = from;
  memory.autoStart.disarm();
  if (isNamed(next)) {
    if (next.serial !== memory.chip.part?.serial) await feedChipFor(context, next.serial);
    return testWaitingPart(context, from, next);
  }
  const mayBeOwedPart = ports.lot.awaits(memory.chip.part?.serial ?? "") || next !== undefined;
  if (!mayBeOwedPart) await requireRoomFor(context, null);
  await feedChipFor(context);
  const { serial: last = null, outcome } = memory.chip.part ?? {};
  const identity = chipIdentity(context);
  if (last === null || identity === "another") return testing(from, UNNAMED);
  const retest = testing(from, await testOfPart(context, last));
  if (identity === "same")
    return withNotice(context, retest, `The chip has not left the socket, so this is a retest of part ${last}.`);
  if (isScripted) return outcome === "no result" ? retest : testing(from, UNNAMED);
  if (memory.chip.mayBeAnyPart) return asking(from, { about: "tried-or-new" });
  return asking(from, {
    about: "same-or-new",
    last,
    wasQuick: outcome === "passed" && memory.chip.isTooSoonForSwap(ports.now()),
  });
}

/** The unsettled parts that the operator may be bringing back: all that hold the lot, and any that can be scanned. */
function partsToExpect({ ports }: OperatorContext): readonly string[] {
  const { unsettled, holds } = ports.lot.status;
  const isHeld = holds.some(({ kind }) => kind === "unsettled");
  return isHeld ? unsettled : unsettled.filter((serial) => !isAutomaticSerial(serial));
}

/** A new part can never be taken out of a lot again, so none starts by itself where the chip may be an unsettled one. */
export async function onStartByItself(context: OperatorContext, from: Idle): Promise<OperatorState> {
  const { ports, isScripted, memory } = context;
  const mayBeBroughtBack = !isNamed(from.next) && !isScripted && !ports.feedNextChip;
  const expected = mayBeBroughtBack ? partsToExpect(context) : [];
  // A start asks by itself whether this is the last chip again.
  const askedAbout = chipIdentity(context) === "another" ? undefined : memory.chip.part?.serial;
  if (expected.every((serial) => serial === askedAbout)) return onStart(context, from);
  memory.autoStart.disarm();
  const doubt = `This chip did not start by itself, since it may be an unsettled part: ${listOfSerials(expected)}.`;
  return withNotice(context, from, `${doubt} If it is, give its serial. If it is a new part, start the test.`);
}
