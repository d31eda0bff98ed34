/** The states of the operator's machine. docs/architecture.md draws them. */
import type { OperatorCommand } from "./entries.js";
import type { TestRequest } from "./ports.js";

export interface NamedPart {
  readonly serial: string;
  /** Whether the serial was new to the lot when it was scanned. Another bench may have used it since. */
  readonly wasNew: boolean;
}

/** The machine rests in one of these until the operator does something. */
export type Idle =
  /** For any part. */
  | { readonly name: "ready" }
  /** A serial has been scanned for a chip that is not in the socket yet. */
  | { readonly name: "expecting"; readonly part: NamedPart }
  /** The bench could not test the last chip. `part` is its serial, if that still waits for a result. */
  | { readonly name: "reseating"; readonly part: NamedPart | undefined };

/** The other states each lead back to the idle one that they came `from`, unless something goes on record. */
export interface Asking {
  readonly name: "asking";
  readonly from: Idle;
  readonly question: Question;
}

export interface Testing {
  readonly name: "testing";
  readonly from: Idle;
  /** Null has the store number the part. */
  readonly part: NamedPart | null;
  readonly request: TestRequest;
}

/** A failure that the operator has found by hand is being stored. */
export interface Failing {
  readonly name: "failing";
  readonly from: Idle;
  readonly part: NamedPart | null;
  readonly reason: string;
}

export type OperatorState = Idle | Asking | Testing | Failing;

/** Each is answered with yes or no. `last` is the serial of the part that was last in hand. */
export type Question =
  /** The entry may be a serial, or else that command. */
  | { readonly about: "doubtful-entry"; readonly serial: string; readonly command: OperatorCommand | undefined }
  /** A retest or an overrule, of a chip that has not been seen to stay in. */
  | { readonly about: "chip-to-retest"; readonly serial: string; readonly request: TestRequest }
  /** A start, on what may be the last part or a new one. */
  | { readonly about: "same-or-new"; readonly last: string; readonly wasQuick: boolean }
  /** The serial differs from one in the lot only in its case or its spacing. */
  | { readonly about: "twin-serial"; readonly serial: string; readonly twin: string }
  /** Two chips under one serial would count as one. */
  | { readonly about: "serial-in-use"; readonly serial: string }
  /** The scan may have come too late for its chip, and must not go to the next one. */
  | { readonly about: "late-scan"; readonly last: string; readonly part: NamedPart }
  /** A part that was given a number, and is scanned on its second go, would otherwise count under both. */
  | { readonly about: "numbered-part"; readonly last: string; readonly part: NamedPart; readonly request: TestRequest }
  /** The next serial came sooner than a chip can be swapped. */
  | { readonly about: "quick-swap"; readonly last: string; readonly part: NamedPart; readonly request: TestRequest }
  /** A failure by hand, of the last part or of the next. */
  | { readonly about: "failed-part"; readonly last: string; readonly next: NamedPart | null; readonly reason: string };

export const READY: Idle = { name: "ready" };

/** A part that the operator has named with no doubt of which it is. */
export const knownPart = (serial: string): NamedPart => ({ serial, wasNew: false });

export const asking = (from: Idle, question: Question): Asking => ({ name: "asking", from, question });

export function testing(from: Idle, part: NamedPart | null, request: TestRequest = {}): Testing {
  return { name: "testing", from, part, request };
}

export function failing(from: Idle, part: NamedPart | null, reason: string): Failing {
  return { name: "failing", from, part, reason };
}

export function idleOf(state: OperatorState): Idle {
  return "from" in state ? state.from : state;
}

export function waitingPartOf(state: OperatorState): NamedPart | undefined {
  const idle = idleOf(state);
  return idle.name === "ready" ? undefined : idle.part;
}

/** With that part waiting, or none. A chip that had to be reseated still has to be. */
export function withWaitingPart(idle: Idle, part: NamedPart | undefined): Idle {
  if (idle.name === "reseating") return { name: "reseating", part };
  return part ? { name: "expecting", part } : READY;
}
