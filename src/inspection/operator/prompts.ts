/** What the operator is asked to do in each state. */
import type { Prompt } from "./events.js";
import type { LastPart } from "./part-in-hand.js";
import type { Asking, Idle, Question, Testing } from "./states.js";

type PromptContent = Omit<Prompt, "id">;

function questionText(question: Question): string {
  switch (question.about) {
    case "doubtful-entry":
      return `Is "${question.serial}" a part's serial number?`;
    case "chip-to-retest":
      return `Is the chip in the socket part ${question.serial}?`;
    case "same-or-new":
      return `${question.wasQuick ? "That was quick. " : ""}Is this the same chip, part ${question.last}?`;
    case "twin-serial":
      return `Part "${question.twin}" is in this lot already. Is "${question.serial}" the same part?`;
    case "serial-in-use":
      return `Part ${question.serial} has been tested before. Is this the same chip?`;
    case "late-scan":
      return `Part ${question.last} is still in the socket. Is ${question.part.serial} the serial of that chip?`;
    case "numbered-part":
      return `Is this the same chip, part ${question.last}? If not, it is ${question.part.serial}.`;
    case "quick-swap":
      return `That was quick. Has part ${question.last} been swapped for ${question.part.serial}?`;
    case "failed-part":
      return `Is it part ${question.last} that has failed? If not, it is ${question.next?.serial ?? "a new part"}.`;
  }
}

function promptWhenReady(last: LastPart | undefined, isSampleComplete: boolean): PromptContent {
  if (last?.outcome === "unsettled") {
    const lead = isSampleComplete ? "Settle" : "Insert a part, or settle";
    return { kind: "insert", text: `${lead} part ${last.serial}: retest it, or fail it by hand.` };
  }
  if (isSampleComplete) return { kind: "complete", text: "The sample is complete." };
  return { kind: "insert", text: "Insert a part." };
}

/** A failure by hand is stored in a moment, and has no prompt of its own. */
export function promptIn(
  state: Idle | Asking | Testing,
  last: LastPart | undefined,
  isSampleComplete: boolean,
): PromptContent {
  switch (state.name) {
    case "ready":
      return promptWhenReady(last, isSampleComplete);
    case "expecting":
      return { kind: "insert", text: `Insert part ${state.part.serial}.` };
    case "reseating": {
      const part = state.part ? `part ${state.part.serial}` : "the part";
      return { kind: "reseat", text: `Reseat ${part}, and test it again.` };
    }
    case "asking":
      return { kind: "question", text: questionText(state.question) };
    case "testing":
      return { kind: "testing", text: state.part ? `Testing part ${state.part.serial}` : "Testing" };
  }
}
