/**
 * What the operator's machine knows of one bench. It keeps three things apart: the chip in the socket, the part that was
 * recorded last, and what the next test is for. A front end may keep it while the bench is away, and give it to the next loop.
 */
import type { BegunPart, LotStatus } from "../lot.js";
import { AutoStart } from "./auto-start.js";
import { ChipInSocket } from "./chip-in-socket.js";
import type { SocketContent } from "./events.js";
import { isNamed, isSettledElsewhere, type NextTest, type NextTestOutline } from "./next-test.js";
import { type Asking, type Idle, idle, idleOf, type OperatorState } from "./states.js";

/** What the store has of a bench's work on the lot, from before it was stopped. */
export interface EarlierWork {
  /** The part that it tested last, which may still be in the socket. */
  readonly lastSerial?: string;
  /** The part that it had begun, and had not gone on from. */
  readonly begun?: Pick<BegunPart, "serial" | "wasTried">;
  /** Whether its board may also have worked as another bench, so that those two are only guesses at its chip. */
  readonly mayBeAnyPart?: boolean;
}

export class BenchMemory {
  readonly chip = new ChipInSocket();
  readonly autoStart = new AutoStart();
  state: OperatorState = idle();
  lastRecorded: string | null | undefined;
  /** Whether the last record is of the chip that the socket has had since. */
  isLastRecordOfChip = false;
  takesMore = false;
  private isBlank = true;

  get next(): NextTest | undefined {
    return idleOf(this.state).next;
  }

  /** As front ends see it. */
  get nextTest(): NextTestOutline | null {
    if (!this.next) return null;
    const { serial, wasNew, overrule = null, setback = null } = this.next;
    return { serial, isRetest: !wasNew, overrule, setback };
  }

  /** Where the machine stands between actions. */
  get restingState(): Idle | Asking {
    return this.state.name === "asking" ? this.state : idleOf(this.state);
  }

  /** The part whose chip has been seen to stay in the socket. */
  get serialInSocket(): string | null {
    return this.chip.hasStayedIn ? (this.chip.part?.serial ?? null) : null;
  }

  /** Undefined on a bench that cannot look. */
  get socketContent(): SocketContent | undefined {
    const { content, isEmpty } = this.chip.socket;
    if (content !== "tested-chip" || this.isLastRecordOfChip) return content;
    return isEmpty ? "nothing" : "untested-chip";
  }

  /** The part that a retest means. Undefined where there is none, and null for a chip that has no serial. */
  get partToRetest(): string | null | undefined {
    const { next, chip } = this;
    if (next?.setback) return next.serial;
    return chip.hasStayedIn ? chip.part?.serial : (this.lastRecorded ?? chip.part?.serial);
  }

  /** The part that a failure by hand means, where there is no doubt of that. */
  get partToFail(): string | undefined {
    const { next, serialInSocket } = this;
    if (!isNamed(next)) return serialInSocket ?? undefined;
    return next.setback || next.serial === serialInSocket ? next.serial : undefined;
  }

  /** For each new loop. What this has seen for itself is worth more than what the store tells. */
  resumeIfBlank({ lastSerial, begun, mayBeAnyPart }: EarlierWork, { attempts }: LotStatus): void {
    if (!this.isBlank) return;
    this.isBlank = false;
    const unwatched = { atMs: 0, sight: "lost", isGuess: mayBeAnyPart } as const;
    if (begun?.wasTried) this.chip.part = { ...unwatched, serial: begun.serial, outcome: "no result" };
    else if (lastSerial !== undefined) this.chip.part = { ...unwatched, serial: lastSerial, outcome: "unknown" };
    if (!begun) return;
    const setback = begun.wasTried ? "cut-short" : undefined;
    this.state = idle({ serial: begun.serial, wasNew: true, setback, begunAtAttempt: attempts });
    this.autoStart.disarm();
  }

  /** Nobody watches the socket from now on, so a chip that is in it may or may not be there later. */
  loseSight(): void {
    this.chip.loseSight();
    this.isLastRecordOfChip = false;
    // A start by itself then asks which chip this is. A part that gave no result has a prompt of its own.
    if (this.chip.mayBeThereUnseen && !this.next?.setback) this.autoStart.arm();
  }

  /** Forgets a part that needs nothing more of this bench. Call it only between actions. */
  noteStatus(status: LotStatus): void {
    if (this.next && isSettledElsewhere(this.next, status)) this.state = idle();
  }
}
