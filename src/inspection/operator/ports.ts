/** What the operator's state machine needs of the world, and how it is set up. */
import type { LotStatus, Recorded } from "../lot.js";
import type { OperatorEvent, SocketContent } from "./events.js";
import type { LotStanding } from "./lot-standing.js";

/** The store's answer when it is told of a part. A lot that does not keep begun parts gives none. */
export interface Begun {
  readonly serial: string;
  /** False for a part that has given a result before. */
  readonly isOpen: boolean;
  readonly status: LotStatus;
}

export interface TestRequest {
  /** If the part passes, its earlier failure is set aside for this reason. */
  readonly overrule?: string;
  /** An empty socket is then thrown as the error that it is, and leaves no record. */
  readonly mayBeEmpty: boolean;
  readonly hasSeenChip: boolean;
  /** Called before the socket gets power. What it throws ends the test. */
  onBegun(begun: Begun | undefined): void;
}

/** A null serial has the store number the part. */
export interface OperatorPorts {
  /** It rejects if the test is stopped, and for a fault that is not just a badly seated chip's. */
  test(serial: string | null, request: TestRequest): Promise<Recorded>;
  recordFailed(serial: string | null, reason: string): Promise<Recorded>;
  /** These three tell the store of a part that waits for its chip, and of what became of it. */
  name(serial: string): Promise<Begun | undefined>;
  setAside(serial: string): Promise<LotStatus | undefined>;
  drop(serial: string): Promise<LotStatus | undefined>;
  serialsLike(serial: string): Promise<string[]>;
  /** Whether a chip of this serial has given a result, has been failed by hand, or is being tested elsewhere. */
  isTaken(serial: string): Promise<boolean>;
  readonly lot: LotStanding;
  /** The pins that show a diode. Absent where the bench cannot look. */
  readonly senseSocket?: () => Promise<readonly string[]>;
  /** Whether the board has been silent for a while since this was last asked, as after a brown-out. */
  readonly hasBeenAway?: () => boolean;
  /** On a bench that changes its chips by itself: puts another one in. */
  readonly feedNextChip?: () => void;
  now(): number;
  emit(event: OperatorEvent): void;
  /** Called whenever that changes, and before the verdict that it bears on. */
  readonly showSocket?: (content: SocketContent) => void;
}

export interface OperatorSettings {
  /** The entries come from a script: its serials are trusted, and nothing is asked. */
  readonly scripted?: boolean;
  readonly reelCodes?: readonly string[];
}
