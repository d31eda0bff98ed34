/** What the operator is asked to do in each state. */
import { listOfSerials } from "../../messages/sentence.js";
import type { Prompt } from "./events.js";
import type { NextTest } from "./next-test.js";
import type { Asking, Idle, Question, Testing } from "./states.js";
import { isClosedToNewParts, type OperatorContext } from "./transitions/context.js";

type PromptContent = Omit<Prompt, "id">;

function questionText(question: Question): string {
  switch (question.about) {
    case "doubtful-entry":
      return `Is "${question.serial}" a part's serial number?`;
    case "chip-meant":
      return `Is the chip in the socket part ${question.test.serial}?`;
    case "same-or-new":
      return `${question.wasQuick ? "That was quick. " : ""}Is this the same chip, part ${question.last}? If not, it is a new part.`;
    case "tried-or-new":
      return "Has this chip been tried in this lot before? If not, it is a new part.";
    case "twin-serial":
      return `Part "${question.twin}" is in this lot already. Is "${question.serial}" the same part?`;
    case "serial-in-use":
      return `Part ${question.serial} has been tested before. Is this the same chip?`;
    case "late-scan":
      return `Part ${question.last} is still in the socket. Is ${question.test.serial} the serial of that chip?`;
    case "numbered-part":
      return `Is this the same chip, part ${question.last}? If not, it is ${question.test.serial}.`;
    case "quick-swap":
      return `That was quick. Has part ${question.last} been swapped for ${question.test.serial}?`;
    case "failed-part":
      return `Is it part ${question.last} that has failed? If not, it is ${question.next ?? "a new part"}.`;
  }
}

function promptForAnyPart(context: OperatorContext): PromptContent {
  const { memory, ports } = context;
  const { unsettled, unfinished, holds } = ports.lot.status;
  const isComplete = isClosedToNewParts(context);
  const last = unsettled.find((serial) => serial === memory.partToRetest && !unfinished.includes(serial));
  if (last !== undefined) {
    const lead = isComplete ? "Settle" : "Insert a part, or settle";
    return { kind: "insert", text: `${lead} part ${last}: retest it, or fail it by hand.` };
  }
  const owed = holds.some(({ kind }) => kind === "unsettled") ? unsettled : unfinished;
  const reminder = owed.length > 0 ? ` Still to be tested or failed: ${listOfSerials(owed)}.` : "";
  if (isComplete) return { kind: "complete", text: `The sample is complete.${reminder}` };
  return { kind: "insert", text: `Insert a part.${reminder}` };
}

function promptFor({ serial, wasNew, overrule, setback }: NextTest): PromptContent {
  const part = serial === null ? "the part" : `part ${serial}`;
  const purpose = overrule === undefined ? "" : ", to overrule its failure";
  if (setback === "cut-short")
    return { kind: "insert", text: `The test of ${part} was cut short. Test it again${purpose}, or fail it by hand.` };
  if (setback) return { kind: "reseat", text: `Reseat ${part}, and test it again${purpose}.` };
  return { kind: "insert", text: `Insert ${part}${purpose || (wasNew ? "" : ", to test it again")}.` };
}

/** A failure by hand is stored in a moment, and has no prompt of its own. */
export function promptIn(state: Idle | Asking | Testing, context: OperatorContext): PromptContent {
  switch (state.name) {
    case "idle":
      return state.next ? promptFor(state.next) : promptForAnyPart(context);
    case "asking":
      return { kind: "question", text: questionText(state.question) };
    case "testing":
      return { kind: "testing", text: state.test.serial === null ? "Testing" : `Testing part ${state.test.serial}` };
  }
}
