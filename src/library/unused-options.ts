/** An option of another call is ignored. One that asks for a test must not be ignored in silence, lest its pass mislead. */

import type { Lot } from "../inspection/lot.js";
import { message } from "../messages/message.js";
import type { Caution } from "../results/records.js";

/** The options that ask for a test, each with the call that makes it. */
const MADE_BY = {
  timing: "measure",
  electrical: "measure",
  screen: "openLot",
  reference: "compare",
  atSpeed: "run",
  suite: "run",
  vectors: "run",
} as const;
type TestOption = keyof typeof MADE_BY;

/** `unused` are the options whose tests this call does not make. */
export function unusedOptions(given: object | undefined, unused: readonly TestOption[]): Caution[] {
  // Every call applies the standard suite, which has the quick one in it.
  const isAsked = (value: unknown): boolean => Boolean(value) && value !== "standard" && value !== "quick";
  return unused
    .filter((option) => given && isAsked(Reflect.get(given, option)))
    .map((option) => ({
      kind: "unused-option",
      about: option,
      ...message("option-ignored", { option, call: MADE_BY[option] }),
    }));
}

/** Its timing includes reading at speed. */
export function optionsBeyondMeasure(given: object, { timing }: { readonly timing?: boolean }): Caution[] {
  const untimed = timing === false ? (["atSpeed"] as const) : [];
  return unusedOptions(given, [...untimed, "reference", "suite", "vectors"]);
}

/** For the calls of a lot, whose tests are those that it was opened with. Its timing includes reading at speed. */
export function optionsBeyondLot(given: object | undefined, { timing, electrical, screen, reference }: Lot): Caution[] {
  const isMade = { timing, atSpeed: timing, electrical, screen, reference, suite: false, vectors: false };
  return unusedOptions(
    given,
    (Object.keys(MADE_BY) as TestOption[]).filter((option) => !isMade[option]),
  );
}
