/** What lies between the host's USB port and the board's UART. Times are in the board's clocks. */
import { CLOCK_HZ } from "./board.js";

export const CLOCKS_PER_MS = CLOCK_HZ / 1000;
/** A packet waits for the next USB frame, which on average is half a millisecond away. */
export const USB_CLOCKS = 0.5 * CLOCKS_PER_MS;

export interface ByteInFlight {
  readonly byte: number;
  readonly baud: number;
  /** When the byte arrives. */
  readonly due: number;
}

export interface Adapter {
  /** Whether no byte is on its way, in either direction. */
  readonly isEmpty: boolean;
  fromHost(byte: number, baud: number, now: number): void;
  fromBoard(byte: number, baud: number, now: number): void;
  /** The bytes that reach the board's UART until then. */
  takeForBoard(until: number): ByteInFlight[];
  takeForHost(until: number): ByteInFlight[];
}

/** A start bit, eight data bits and a stop bit. */
export const clocksPerByte = (baud: number): number => (10 * CLOCK_HZ) / baud;

export function takeDue(queue: ByteInFlight[], until: number): ByteInFlight[] {
  const firstLater = queue.findIndex(({ due }) => due > until);
  return queue.splice(0, firstLater < 0 ? queue.length : firstLater);
}

/** A clone's CH340, CP210x or FTDI chip. It moves bytes in hardware, as quickly as the line does, and loses none. */
export class CloneAdapter implements Adapter {
  private readonly latencyClocks: number;
  private readonly toBoard: ByteInFlight[] = [];
  private readonly toHost: ByteInFlight[] = [];

  /** `latencyMs` is how long it holds bytes for the host. */
  constructor(latencyMs: number) {
    this.latencyClocks = latencyMs * CLOCKS_PER_MS;
  }

  get isEmpty(): boolean {
    return this.toBoard.length === 0 && this.toHost.length === 0;
  }

  fromHost(byte: number, baud: number, now: number): void {
    const start = Math.max(this.toBoard.at(-1)?.due ?? 0, now + USB_CLOCKS);
    this.toBoard.push({ byte, baud, due: start + clocksPerByte(baud) });
  }

  fromBoard(byte: number, baud: number, now: number): void {
    this.toHost.push({ byte, baud, due: now + this.latencyClocks });
  }

  takeForBoard(until: number): ByteInFlight[] {
    return takeDue(this.toBoard, until);
  }

  takeForHost(until: number): ByteInFlight[] {
    return takeDue(this.toHost, until);
  }
}
