/** The states of the operator's machine. docs/architecture.md draws them. */
import type { OperatorCommand } from "./entries.js";
import type { NamedTest, NextTest } from "./next-test.js";

/** The machine rests here until the operator does something. */
export interface Idle {
  readonly name: "idle";
  readonly next: NextTest | undefined;
}

/** The other states each lead back to the idle one that they came `from`, unless something goes on record. */
export interface Asking {
  readonly name: "asking";
  readonly from: Idle;
  readonly question: Question;
}

export interface Testing {
  readonly name: "testing";
  readonly from: Idle;
  readonly test: NextTest;
  /** On a bench that cannot look: an empty socket is then no fault, and the test waits for its chip. */
  readonly mayBeEmpty: boolean;
}

/** A failure that the operator has found by hand is being stored. */
export interface Failing {
  readonly name: "failing";
  readonly from: Idle;
  /** Null has the store number the part. */
  readonly serial: string | null;
  readonly reason: string;
  /** Whether the sample had room when the failure was given. Another bench may have filled it during a question. */
  readonly hadRoom: boolean;
}

export type OperatorState = Idle | Asking | Testing | Failing;

export interface DoubtedTest {
  readonly last: string;
  readonly test: NamedTest;
  readonly mayBeEmpty: boolean;
}

/** Each is answered with yes or no. `last` is the part whose chip was in the socket last. */
export type Question =
  /** The entry may be a serial, or else that command. */
  | { readonly about: "doubtful-entry"; readonly serial: string; readonly command: OperatorCommand | undefined }
  /** A test that is meant for one part, of a chip that has not been seen to be that part's. If it is not, the test may wait. */
  | { readonly about: "chip-meant"; readonly test: NamedTest; readonly mayWait: boolean }
  /** A start, on what may be the last part or a new one. */
  | { readonly about: "same-or-new"; readonly last: string; readonly wasQuick: boolean }
  /** A start, on what may be any part of the lot or a new one. */
  | { readonly about: "tried-or-new" }
  /** The serial differs from one in the lot only in its case or its spacing. */
  | { readonly about: "twin-serial"; readonly serial: string; readonly twin: string }
  /** Two chips under one serial would count as one. */
  | { readonly about: "serial-in-use"; readonly serial: string }
  /** The scan may have come too late for its chip, and must not go to the next one. */
  | { readonly about: "late-scan"; readonly last: string; readonly test: NamedTest }
  /** A part that was given a number, and is scanned on its second go, would otherwise count under both. */
  | ({ readonly about: "numbered-part" } & DoubtedTest)
  /** The next serial came sooner than a chip can be swapped. */
  | ({ readonly about: "quick-swap" } & DoubtedTest)
  /** A failure by hand, of the last part or of the next. */
  | {
      readonly about: "failed-part";
      readonly last: string;
      readonly next: string | null;
      readonly reason: string;
      readonly hadRoom: boolean;
    };

export const idle = (next?: NextTest): Idle => ({ name: "idle", next });

export const asking = (from: Idle, question: Question): Asking => ({ name: "asking", from, question });

export function testing(from: Idle, test: NextTest, mayBeEmpty = false): Testing {
  return { name: "testing", from, test, mayBeEmpty };
}

export function failing(from: Idle, serial: string | null, reason: string, hadRoom = false): Failing {
  return { name: "failing", from, serial, reason, hadRoom };
}

export function idleOf(state: OperatorState): Idle {
  return state.name === "idle" ? state : state.from;
}
