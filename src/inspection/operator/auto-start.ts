/** When a test may start by itself: once for each chip, and only for one that went in while someone was watching. */
import type { SocketWatch } from "./socket-watch.js";

export class AutoStart {
  isOn = false;
  /** While nobody is watching. */
  isPaused = false;
  /** Whether the chip in the socket would have started, had it not been for a pause. */
  hasPassedChipBy = false;
  private isArmed = true;

  /** After each look at the socket. */
  follow(socket: SocketWatch): void {
    // Whoever put this chip in was not looking at the lot, and may have meant it for something else.
    if (this.isPaused && !socket.isEmpty) {
      this.hasPassedChipBy ||= this.isOn && this.isArmed;
      this.isArmed = false;
    } else if (socket.wasEmptied && socket.isEmpty) this.arm();
  }

  isDue(socket: SocketWatch): boolean {
    return this.isOn && !this.isPaused && this.isArmed && socket.isSettled;
  }

  /** For a chip that went in with no empty socket before it. */
  arm(): void {
    this.isArmed = true;
    this.hasPassedChipBy = false;
  }

  /** Until the socket has been empty. */
  disarm(): void {
    this.isArmed = false;
    this.hasPassedChipBy = false;
  }
}
