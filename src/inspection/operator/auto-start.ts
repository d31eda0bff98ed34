/** When a test may start by itself: once for each chip, and only for one that went in while someone was watching. */
import type { SocketWatch } from "./socket-watch.js";

export class AutoStart {
  isOn: boolean;
  isPaused: boolean;
  private isArmed = true;

  constructor({ auto = false, paused = false }: { readonly auto?: boolean; readonly paused?: boolean }) {
    this.isOn = auto;
    this.isPaused = paused;
  }

  /** After each look at the socket. */
  follow(socket: SocketWatch): void {
    // Whoever put this chip in was not looking at the lot, and may have meant it for something else.
    if (this.isPaused && !socket.isEmpty) this.isArmed = false;
    else if (socket.wasEmptied && socket.isEmpty) this.isArmed = true;
  }

  isDue(socket: SocketWatch): boolean {
    return this.isOn && !this.isPaused && this.isArmed && socket.isSettled;
  }

  /** For a chip that went in with no empty socket before it. */
  arm(): void {
    this.isArmed = true;
  }

  /** Until the socket has been empty. */
  disarm(): void {
    this.isArmed = false;
  }
}
