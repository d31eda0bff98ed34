/** The transitions on a serial that is scanned or typed: which chip it belongs to, and whether that is in the socket. */
import { validateText } from "../../../input/values.js";
import { isAutomaticSerial } from "../../serials.js";
import type { NamedTest } from "../next-test.js";
import { asking, type DoubtedTest, type Idle, idle, type OperatorState, type Question, testing } from "../states.js";
import { feedChipFor, type OperatorContext, requireRoomFor, withNotice } from "./context.js";
import { makeWayFor, waitFor, waitForAnotherChip, waitForSwap } from "./on-next.js";

/** The test of that part, whether or not it has given a result. */
export async function testOfPart({ ports }: OperatorContext, serial: string): Promise<NamedTest> {
  return { serial, wasNew: !(await ports.isTaken(serial)) };
}

export async function onSerial(context: OperatorContext, from: Idle, text: string): Promise<OperatorState> {
  const { ports, memory } = context;
  const serial = validateText("The serial", text);
  // The operator has said which part this is, and why it is tested again.
  const isRetestMeant = from.next?.serial === serial && !from.next.wasNew;
  if (!isRetestMeant || memory.chip.part?.serial !== serial) await feedChipFor(context, serial);
  const alike = await ports.serialsLike(serial);
  if (context.isScripted) return testing(idle(), await testOfPart(context, serial));
  const twin = alike.includes(serial) ? undefined : alike[0];
  await requireRoomFor(context, twin ?? serial);
  if (twin !== undefined) return asking(from, { about: "twin-serial", serial, twin });
  const test = await testOfPart(context, serial);
  const mayBeAnotherChip = !test.wasNew && !isRetestMeant && memory.serialInSocket !== serial;
  return mayBeAnotherChip ? asking(from, { about: "serial-in-use", serial }) : testOrWaitFor(context, from, test);
}

/** A serial that is scanned over an empty socket is for the next chip. */
export async function testOrWaitFor(context: OperatorContext, from: Idle, test: NamedTest): Promise<OperatorState> {
  if (context.memory.chip.socket.isEmpty) return waitFor(context, from, test);
  return testUnlessLastPart(context, from, test, context.ports.senseSocket === undefined);
}

/** On a start. */
export async function testWaitingPart(context: OperatorContext, from: Idle, test: NamedTest): Promise<OperatorState> {
  const { ports, memory } = context;
  const { serial, wasNew, setback, doubtsChipAt } = test;
  if (wasNew && (await ports.isTaken(serial))) return asking(idle(), { about: "serial-in-use", serial });
  if (memory.serialInSocket !== null || context.isScripted) return testUnlessLastPart(context, from, test, false);
  // Whoever gives no serials has no other way to say that this is the next chip.
  if (setback && isAutomaticSerial(serial))
    return asking(from, { about: "same-or-new", last: serial, wasQuick: false });
  // A chip that would not seat is swapped as often as it is put back.
  const wasSeenToLeave = setback === "unseated" && memory.chip.socket.sawChip;
  const isInDoubt = setback === "cut-short" || wasSeenToLeave || doubtsChipAt === memory.chip.socket.removals;
  return isInDoubt
    ? asking(from, { about: "chip-meant", test, mayWait: true })
    : testUnlessLastPart(context, from, test, false);
}

/** The question to ask before the chip in the socket is tested under another serial than that of the last one, if any. */
function doubtOfChip(context: OperatorContext, from: Idle, asked: DoubtedTest): Question | undefined {
  const { chip } = context.memory;
  const { last, test } = asked;
  // A part that is on record already cannot be the one that was given a number.
  const mayBeItsSerial = isAutomaticSerial(last) && test.wasNew && !isAutomaticSerial(test.serial);
  if (chip.hasStayedIn) {
    const isLate = mayBeItsSerial && from.next?.serial !== test.serial;
    return isLate ? { about: "late-scan", last, test } : undefined;
  }
  const hasNotPassed = chip.part?.outcome !== "passed" && chip.part?.outcome !== "unknown";
  if (mayBeItsSerial && hasNotPassed) return { about: "numbered-part", ...asked };
  const wasAskedFor = from.next?.serial === last && from.next.setback !== undefined;
  if (chip.mayBeThereUnseen || wasAskedFor) return { about: "chip-meant", test, mayWait: true };
  const isTooQuick = !chip.socket.sawChip && chip.isTooSoonForSwap(context.ports.now());
  return isTooQuick ? { about: "quick-swap", ...asked } : undefined;
}

/** Tests the chip under this serial, unless it is known, or may well be, to be the last part under another. */
async function testUnlessLastPart(
  context: OperatorContext,
  from: Idle,
  test: NamedTest,
  mayBeEmpty: boolean,
): Promise<OperatorState> {
  const { chip } = context.memory;
  const last = chip.part?.serial ?? null;
  if (last === null || last === test.serial) return testAs(context, from, test, mayBeEmpty);
  const question = doubtOfChip(context, from, { last, test, mayBeEmpty });
  // The serial waits meanwhile, so that it is not lost if the question gets no answer.
  if (question) return asking(await waitForAnotherChip(context, from, test), question);
  return chip.hasStayedIn ? waitForSwap(context, from, last, test) : testAs(context, from, test, mayBeEmpty);
}

export async function testAs(
  context: OperatorContext,
  from: Idle,
  given: NamedTest,
  mayBeEmpty: boolean,
): Promise<OperatorState> {
  const test = await makeWayFor(context, from, given);
  const state = testing(from.next?.serial === test.serial ? from : idle(), test, mayBeEmpty);
  const isPlainRetest = !test.wasNew && test.overrule === undefined;
  return isPlainRetest ? withNotice(context, state, `Part ${test.serial} was tried before: this is a retest.`) : state;
}
