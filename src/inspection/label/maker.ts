/** Whether the maker that a label names can have made the lot's parts. */
import { mayBeSameMaker, ownerOtherThan } from "../../chip/makers.js";
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";

export interface OtherMaker {
  /** Whose the order code is, or the maker that was given for the lot. */
  readonly expected: string;
  readonly printed: string;
}

export function otherMakerThan(
  printed: string,
  markings: readonly string[],
  given: string | undefined,
): OtherMaker | undefined {
  const owner = markings.map((marking) => ownerOtherThan(printed, marking)).find(Boolean);
  const expected = owner ?? (given === undefined || mayBeSameMaker(given, printed) ? undefined : given);
  return expected === undefined ? undefined : { expected, printed };
}

export function makerWarnings(otherMaker: OtherMaker | undefined): Message[] {
  return otherMaker ? [message("label-names-another-maker", otherMaker)] : [];
}
