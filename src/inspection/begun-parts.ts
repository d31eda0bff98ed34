/**
 * A part is begun when its serial is given or its test starts, and the store knows of it from then on. If it never gives a
 * result it is unsettled, or whatever ends a test would take the worst parts out of the sample.
 */
import { utcDay } from "../messages/sentence.js";
import type { BegunPart } from "./lot.js";

/** A begun part that has given no result so far. */
export interface OpenPart extends BegunPart {
  /** Whether a bench is still testing it, or waiting for its chip. Otherwise it is unfinished. */
  readonly isInHand: boolean;
}

const serialsOf = (parts: readonly OpenPart[]): string[] => parts.map(({ serial }) => serial);

export const serialsInHand = (parts: readonly OpenPart[] = []): string[] =>
  serialsOf(parts.filter(({ isInHand }) => isInHand));

export const unfinishedSerials = (parts: readonly OpenPart[] = []): string[] =>
  serialsOf(parts.filter(({ isInHand }) => !isInHand));

export function whyUnfinished({ wasTried, at, operator }: BegunPart): string {
  const when = `by ${operator} on ${utcDay(at)}`;
  return wasTried ? `Its test was begun ${when}, and gave no result.` : `It was named ${when}, and never tested.`;
}
