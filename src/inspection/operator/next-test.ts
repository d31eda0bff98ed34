/** What a bench's next test is for. A bench has one such value, and without it the next chip is a new part. */
import type { LotStatus } from "../lot.js";

/** Why the last try gave no result. A dead chip is `not-found`, and a shorted one is `unseated`. */
export type Setback = "cut-short" | "unseated" | "not-found";

export interface NextTest {
  /** Null for a chip that has neither a serial nor a number. */
  readonly serial: string | null;
  /** Whether the part had given no result when it was named. Another bench may have used its serial since. */
  readonly wasNew: boolean;
  /** If the part passes, its earlier failure is set aside for this reason. */
  readonly overrule?: string;
  readonly setback?: Setback;
  /** The chip that was in the socket at this count of removals may well be another part. */
  readonly doubtsChipAt?: number;
  /** How many attempts the lot had when the store was told that this part is begun. */
  readonly begunAtAttempt?: number;
}

/** What a front end shows of it. */
export interface NextTestOutline {
  readonly serial: string | null;
  readonly isRetest: boolean;
  readonly overrule: string | null;
  readonly setback: Setback | null;
}

export type NamedTest = NextTest & { readonly serial: string };

export const UNNAMED: NextTest = { serial: null, wasNew: true };

export const isNamed = (next: NextTest | undefined): next is NamedTest => next !== undefined && next.serial !== null;

/** Of a part that has given a result. */
export const retestOf = (serial: string): NamedTest => ({ serial, wasNew: false });

/** Whether a part that this bench could not finish has been tested or failed somewhere else since. */
export function isSettledElsewhere({ serial, setback, begunAtAttempt }: NextTest, status: LotStatus): boolean {
  const wasReadLater = begunAtAttempt !== undefined && status.attempts > begunAtAttempt;
  const isStillOpen = [...status.unfinished, ...status.inHand].some((each) => each === serial);
  return serial !== null && setback !== undefined && wasReadLater && !isStillOpen;
}
