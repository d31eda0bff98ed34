/** Follows a chip in and out of the socket, from looks at its protection diodes. */
import type { SocketContent } from "./events.js";

/** Contact that is lost for less than this is a wobble, and no swap. */
const EMPTY_MS = 120;
/** A chip has settled once the same pins have had contact for this long. */
const SETTLED_MS = 300;

export class SocketWatch {
  /** Whether the chip that was last tested was seen in the socket. One without diodes is not. */
  sawChip = false;
  /** Whether the socket has been empty since. */
  wasEmptied = false;
  isSettled = false;
  /** How often a chip has been seen to leave. */
  removals = 0;
  private hasChip = false;
  private contacts: string | undefined;
  private since = 0;
  private isFollowing = false;

  /** At the last look. False on a bench that cannot look. */
  get isEmpty(): boolean {
    return this.contacts === "";
  }

  /** Undefined on a bench that cannot look. */
  get content(): SocketContent | undefined {
    if (this.contacts === undefined) return undefined;
    if (this.isFollowing && !this.wasEmptied) return "tested-chip";
    if (!this.isEmpty) return "untested-chip";
    return this.isFollowing && !this.sawChip ? "tested-chip" : "nothing";
  }

  /** `contacts` are the pins that showed a diode. */
  observe(contacts: readonly string[], nowMs: number): void {
    if (contacts.join() !== this.contacts) this.since = nowMs;
    this.contacts = contacts.join();
    const steadyMs = nowMs - this.since;
    if (contacts.length > 0) this.hasChip = true;
    else if (steadyMs >= EMPTY_MS) {
      this.wasEmptied = true;
      this.removals += Number(this.hasChip);
      this.hasChip = false;
    }
    this.isSettled = contacts.length > 0 && steadyMs >= SETTLED_MS;
  }

  /** Its going is then no removal. */
  forgetChip(): void {
    this.hasChip = false;
  }

  loseSight(): void {
    this.contacts = undefined;
    this.isSettled = false;
  }

  /** Begins to follow the chip that is in the socket now. Returns a function that goes back to the one before. */
  followThisChip(): () => void {
    const { sawChip, wasEmptied, isFollowing } = this;
    this.sawChip = Boolean(this.contacts);
    this.wasEmptied = false;
    this.isFollowing = true;
    return () => {
      this.sawChip = sawChip;
      this.wasEmptied ||= wasEmptied;
      this.isFollowing = isFollowing;
    };
  }
}
