/** The transitions on the answer to each question. */
import { retestOf, UNNAMED } from "../next-test.js";
import { type Asking, asking, failing, type Idle, type OperatorState, testing } from "../states.js";
import { notify, type OperatorContext, requireRoomFor, withNotice } from "./context.js";
import { onCommand } from "./on-command.js";
import { giveUpNext, waitForAnotherChip, waitForSwap } from "./on-next.js";
import { onSerial, testAs, testOfPart, testOrWaitFor } from "./on-serial.js";

async function testLastPart(context: OperatorContext, from: Idle, last: string): Promise<OperatorState> {
  return testing(from, from.next?.serial === last ? from.next : await testOfPart(context, last));
}

async function testNewPart(context: OperatorContext, from: Idle): Promise<OperatorState> {
  await requireRoomFor(context, null);
  return testing(await giveUpNext(context, from), UNNAMED);
}

export async function onAnswer(
  context: OperatorContext,
  { question, from }: Asking,
  yes: boolean,
): Promise<OperatorState> {
  switch (question.about) {
    case "doubtful-entry":
      if (yes) return onSerial(context, from, question.serial);
      return question.command ? onCommand(context, from, question.command) : from;
    case "chip-meant": {
      const { test } = question;
      if (yes) return test.wasNew ? testAs(context, from, test, false) : testing(from, test);
      return question.mayWait ? waitForAnotherChip(context, from, test) : from;
    }
    case "same-or-new":
      if (yes) return testLastPart(context, from, question.last);
      return context.memory.chip.mayBeAnyPart ? asking(from, { about: "tried-or-new" }) : testNewPart(context, from);
    case "tried-or-new":
      if (!yes) return testNewPart(context, from);
      return withNotice(
        context,
        from,
        "Nothing was tested. Put in the next chip, or give this one's serial or number.",
      );
    case "twin-serial":
      return testOrWaitFor(context, from, await testOfPart(context, yes ? question.twin : question.serial));
    case "serial-in-use":
      if (yes) return testOrWaitFor(context, from, retestOf(question.serial));
      return withNotice(context, from, "Give this chip another serial number. Nothing was tested.");
    case "late-scan":
      if (!yes) return waitForSwap(context, from, question.last, question.test);
      notify(context, `It stays on record as part ${question.last}. Scan a serial before its test.`);
      return giveUpNext(context, from, "drop");
    case "numbered-part":
      if (yes) return testLastPart(context, await giveUpNext(context, from, "drop"), question.last);
      return testAs(context, from, question.test, question.mayBeEmpty);
    case "quick-swap":
      return yes ? testAs(context, from, question.test, question.mayBeEmpty) : from;
    case "failed-part":
      return failing(from, yes ? question.last : question.next, question.reason, question.hadRoom);
  }
}
