/** The transitions on the answer to each question. */
import { type Asking, failing, knownPart, type OperatorState, testing, withWaitingPart } from "../states.js";
import { type OperatorContext, withNotice } from "./context.js";
import { onCommand } from "./on-command.js";
import { onSerial, testAs, testOrWaitFor, waitForSwap } from "./on-serial.js";

export async function onAnswer(
  context: OperatorContext,
  { question, from }: Asking,
  yes: boolean,
): Promise<OperatorState> {
  switch (question.about) {
    case "doubtful-entry":
      if (yes) return onSerial(context, from, question.serial);
      return question.command ? onCommand(context, from, question.command) : from;
    case "chip-to-retest":
      return yes ? testing(from, knownPart(question.serial), question.request) : from;
    case "same-or-new":
      return testing(from, yes ? knownPart(question.last) : null);
    case "twin-serial":
      return testOrWaitFor(context, from, yes ? knownPart(question.twin) : { serial: question.serial, wasNew: true });
    case "serial-in-use":
      if (yes) return testOrWaitFor(context, from, knownPart(question.serial));
      return withNotice(context, from, "Give this chip another serial number. Nothing was tested.");
    case "late-scan":
      if (!yes) return waitForSwap(context, from, question.last, question.part);
      return withNotice(context, from, `It stays on record as part ${question.last}. Scan a serial before its test.`);
    case "numbered-part": {
      const idle = withWaitingPart(from, undefined);
      return yes ? testing(idle, knownPart(question.last)) : testAs(context, idle, question.part, question.request);
    }
    case "quick-swap": {
      const idle = withWaitingPart(from, question.part);
      return yes ? testAs(context, idle, question.part, question.request) : idle;
    }
    case "failed-part":
      return failing(from, yes ? knownPart(question.last) : question.next, question.reason);
  }
}
