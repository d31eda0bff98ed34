/** What the operator's state machine needs of the world, and how it is set up. */
import type { Recorded } from "../lot.js";
import type { OperatorEvent, SocketContent } from "./events.js";
import type { SampleGate } from "./sample-gate.js";

export interface TestRequest {
  /** If the part passes, its earlier failure is set aside for this reason. */
  readonly overrule?: string;
  /** An empty socket is then thrown as the error that it is, and leaves no record. */
  readonly mayBeEmpty?: boolean;
}

/** A null serial has the store number the part. */
export interface OperatorPorts {
  test(serial: string | null, request: TestRequest): Promise<Recorded>;
  recordFailed(serial: string | null, reason: string): Promise<Recorded>;
  serialsLike(serial: string): Promise<string[]>;
  /** Whether a part of this serial has given a result, or has been failed by hand. */
  isInSample(serial: string): Promise<boolean>;
  /** Absent where parts beyond the sample are taken like any other. */
  readonly gate?: SampleGate;
  /** The pins that show a diode. Absent where the bench cannot look. */
  readonly senseSocket?: () => Promise<readonly string[]>;
  /** On a bench that changes its chips by itself: puts another one in. */
  readonly feedNextChip?: () => void;
  now(): number;
  emit(event: OperatorEvent): void;
  /** Called whenever that changes, and before the verdict that it bears on. */
  readonly showSocket?: (content: SocketContent) => void;
}

export interface OperatorSettings {
  /** A test starts by itself once the next chip has settled in. */
  readonly auto?: boolean;
  /** Nobody is watching, so nothing starts by itself. */
  readonly paused?: boolean;
  /** The entries come from a script: its serials are trusted, and nothing is asked. */
  readonly scripted?: boolean;
  readonly reelCodes?: readonly string[];
  /** The part that this bench tested last before it was stopped, which may still be in the socket. */
  readonly lastSerial?: string;
}
