/** The person's side of a qualification, and the questions that are put to it. */
import { isError, SegbenchError } from "../errors/error.js";
import { quoted } from "../input/visible.js";
import type { Qualification } from "../recording/qualification-file.js";
import type { StepStatus } from "../recording/qualification-result.js";

export interface Question {
  readonly wants: "readiness" | "number" | "marking";
  readonly text: string;
}

export type Choice = "skip" | "back" | "stop";

export type GuideEvent =
  | { readonly type: "step"; readonly step: StepStatus; readonly of: number }
  | { readonly type: "outcome"; readonly outcome: Exclude<StepStatus["outcome"], "not-reached">; readonly seen: string }
  | { readonly type: "remark"; readonly text: string };

export interface Guide {
  /** `typed` is a number or a marking. Where only readiness is wanted, it does not matter. */
  ask(question: Question): Promise<Choice | { readonly typed: string }>;
  tell(event: GuideEvent): void;
  /** Gets the content of the file to send, at the start and after each step. */
  save(qualification: Qualification): Promise<void> | void;
}

/** Thrown out of a step, when the person leaves it. */
export class Chosen extends Error {
  readonly choice: Choice;

  constructor(choice: Choice) {
    super(choice);
    this.choice = choice;
  }
}

/** Asks again for as long as `read` finds fault with the answer. */
export async function askFor<Value>(
  guide: Guide,
  question: Question,
  read: (typed: string) => Value | Promise<Value>,
): Promise<Value> {
  for (;;) {
    const answer = await guide.ask(question);
    if (typeof answer === "string") throw new Chosen(answer);
    try {
      return await read(answer.typed);
    } catch (error) {
      if (!isError(error, "usage")) throw error;
      guide.tell({ type: "remark", text: error.message });
    }
  }
}

/** With a point or a comma. */
export function meterReading(typed: string): number {
  if (/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed)) return Number(typed.replace(",", "."));
  throw new SegbenchError(
    "usage",
    `${quoted(typed)} is no number. Type the meter's reading without its unit, such as 4.93.`,
  );
}
