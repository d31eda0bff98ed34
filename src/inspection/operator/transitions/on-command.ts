/** The transitions on a retest, an overrule and a failure by hand. */
import { SegbenchError } from "../../../errors/error.js";
import { validateText } from "../../../input/values.js";
import type { OperatorCommand } from "../entries.js";
import { isNamed, type NamedTest, retestOf, UNNAMED } from "../next-test.js";
import { asking, failing, type Idle, type OperatorState, testing } from "../states.js";
import { isClosedToNewParts, type OperatorContext, withNotice } from "./context.js";
import { giveUpNext, waitFor, waitForSwap } from "./on-next.js";
import { testOfPart } from "./on-serial.js";
import { onStart } from "./on-start.js";

async function knownSerial({ ports }: OperatorContext, given: string): Promise<string> {
  const serial = validateText("The serial", given);
  if ((await ports.serialsLike(serial)).includes(serial)) return serial;
  throw new SegbenchError("usage", `This lot has no part with the serial "${serial}".`);
}

/** Tests that part now if its chip is in the socket, and otherwise once it is. One that may not wait was only a guess at the chip. */
async function testKnownPart(
  context: OperatorContext,
  from: Idle,
  asked: NamedTest,
  mayWait = true,
): Promise<OperatorState> {
  const { serialInSocket, chip } = context.memory;
  const test = from.next?.serial === asked.serial ? { ...from.next, ...asked } : asked;
  if (context.isScripted || serialInSocket === test.serial) return testing(from, test);
  if (serialInSocket !== null) return waitForSwap(context, from, serialInSocket, test);
  return chip.socket.isEmpty ? waitFor(context, from, test) : asking(from, { about: "chip-meant", test, mayWait });
}

async function onRetest(context: OperatorContext, from: Idle, given: string | undefined): Promise<OperatorState> {
  const { partToRetest, serialInSocket } = context.memory;
  const serial = given === undefined ? partToRetest : await knownSerial(context, given);
  if (serial === undefined)
    return withNotice(context, from, "There is no tested part in hand. To retest one, give its serial.");
  if (serial === null) return testing(from, UNNAMED);
  // The prompt asks for just this, of a part that it names.
  const isAskedFor = given === undefined && from.next?.setback !== undefined && serialInSocket === null;
  if (isAskedFor && isNamed(from.next)) return testing(from, from.next);
  return testKnownPart(context, from, await testOfPart(context, serial), given !== undefined);
}

export async function onOverrule(
  context: OperatorContext,
  from: Idle,
  given: { readonly serial: string; readonly reason: string },
): Promise<OperatorState> {
  const overrule = validateText("The reason", given.reason);
  return testKnownPart(context, from, { ...retestOf(await knownSerial(context, given.serial)), overrule });
}

/** From a script it means a new part, unless the last one has no verdict. */
function onFailOfUnnamedPart(context: OperatorContext, from: Idle, reason: string): OperatorState {
  const { chip, partToFail, lastRecorded } = context.memory;
  const awaitsVerdict = chip.part?.outcome === "no result" || chip.part?.outcome === "unsettled";
  if (context.isScripted) return failing(from, awaitsVerdict ? (chip.part?.serial ?? null) : null, reason);
  if (partToFail !== undefined) return failing(from, partToFail, reason);
  const next = from.next?.serial ?? null;
  const last = chip.part ? chip.part.serial : (lastRecorded ?? null);
  if (last === null) return failing(from, next, reason);
  const hadRoom = !isClosedToNewParts(context);
  return asking(from, { about: "failed-part", last, next: next === last ? null : next, reason, hadRoom });
}

export async function onCommand(
  context: OperatorContext,
  from: Idle,
  command: OperatorCommand & { readonly serial?: string },
): Promise<OperatorState> {
  switch (command.type) {
    case "start":
      return onStart(context, from);
    case "retest":
      return onRetest(context, from, command.serial);
    case "fail": {
      const reason = validateText("The reason", command.reason);
      if (command.serial === undefined) return onFailOfUnnamedPart(context, from, reason);
      const isWaiting = command.serial === from.next?.serial;
      return failing(from, isWaiting ? command.serial : await knownSerial(context, command.serial), reason);
    }
    case "cancel":
      return giveUpNext(context, from, "drop");
    case "help":
    case "quit":
      context.ports.emit({ type: command.type });
      return from;
  }
}
