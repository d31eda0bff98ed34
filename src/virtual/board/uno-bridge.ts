/**
 * A genuine Uno R3's USB bridge: an ATmega16U2 at 16 MHz, which moves each byte in software. Its main loop sends at most
 * one byte to the board in a lap. An interrupt puts the board's bytes into a ring, which the loop empties into USB.
 */
import { type Adapter, type ByteInFlight, CLOCKS_PER_MS, clocksPerByte, takeDue, USB_CLOCKS } from "./adapter.js";

/** What Arduino's own image of the bridge took on an emulator. */
export const BRIDGE_CLOCKS = { lap: 248, interrupt: 80, byteToUsb: 108 } as const;
/** The interrupt does not look whether the ring has room. */
const RING_BYTES = 128;
/** The ring is emptied when it has more than this, and otherwise when Timer 0 overflows, every 4.1 ms. */
const NEARLY_FULL_BYTES = 96;
const TIMER_CLOCKS = 65_536;
/**
 * The bridge is run before the board, so it sees the board's bytes this much late, and makes that up on their way to the
 * host. It must be run in steps that are no longer.
 */
const LAG_CLOCKS = 0.25 * CLOCKS_PER_MS;

export class UnoBridge implements Adapter {
  /** Those that found the ring full. */
  lostBytes = 0;
  private readonly inUsb: ByteInFlight[] = [];
  private readonly toBoard: ByteInFlight[] = [];
  private readonly atUart: ByteInFlight[] = [];
  private readonly ring: ByteInFlight[] = [];
  private readonly toHost: ByteInFlight[] = [];
  private clock = 0;
  private lineFreeAt = 0;
  private timerDueAt = 0;
  private leftToFlush = 0;

  get isEmpty(): boolean {
    return [this.inUsb, this.toBoard, this.atUart, this.ring, this.toHost].every((queue) => queue.length === 0);
  }

  fromHost(byte: number, baud: number, now: number): void {
    this.inUsb.push({ byte, baud, due: now + USB_CLOCKS });
  }

  fromBoard(byte: number, baud: number, now: number): void {
    this.atUart.push({ byte, baud, due: now + LAG_CLOCKS });
  }

  takeForBoard(until: number): ByteInFlight[] {
    while (this.clock < until) {
      if (this.isDue(this.atUart[0])) this.takeInterrupt();
      else if (this.leftToFlush > 0) this.flushByte();
      else this.runLap();
    }
    return takeDue(this.toBoard, until);
  }

  takeForHost(until: number): ByteInFlight[] {
    return takeDue(this.toHost, until);
  }

  private isDue(next: ByteInFlight | undefined): next is ByteInFlight {
    return next !== undefined && next.due <= this.clock;
  }

  private takeInterrupt(): void {
    const received = this.atUart.splice(0, 1);
    if (this.ring.length < RING_BYTES) this.ring.push(...received);
    else this.lostBytes++;
    this.clock += BRIDGE_CLOCKS.interrupt;
  }

  private flushByte(): void {
    this.clock += BRIDGE_CLOCKS.byteToUsb;
    this.leftToFlush--;
    const oldest = this.ring.shift();
    if (oldest) this.toHost.push({ ...oldest, due: this.clock + USB_CLOCKS - LAG_CLOCKS });
  }

  private runLap(): void {
    const [next] = this.inUsb;
    if (this.isDue(next) && !this.transmit(next)) return;
    if (this.clock >= this.timerDueAt || this.ring.length > NEARLY_FULL_BYTES) {
      this.leftToFlush = this.ring.length;
      this.timerDueAt = (Math.floor(this.clock / TIMER_CLOCKS) + 1) * TIMER_CLOCKS;
    }
    this.clock += BRIDGE_CLOCKS.lap;
  }

  /** False while the UART's buffer is full. The loop then waits, until there is room or an interrupt comes. */
  private transmit(next: ByteInFlight): boolean {
    const byteClocks = clocksPerByte(next.baud);
    const roomAt = this.lineFreeAt - byteClocks;
    if (roomAt > this.clock) {
      this.clock = Math.min(roomAt, this.atUart[0]?.due ?? this.clock + BRIDGE_CLOCKS.lap);
      return false;
    }
    this.lineFreeAt = Math.max(this.lineFreeAt, this.clock) + byteClocks;
    this.toBoard.push({ ...next, due: this.lineFreeAt });
    this.inUsb.shift();
    return true;
  }
}
