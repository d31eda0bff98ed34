/** A running board behind a USB adapter, and the clock that it and its host share. */
import type { Clock } from "../../hardware/clock.js";
import type { Socket } from "../circuit/socket.js";
import { type Adapter, type ByteInFlight, CLOCKS_PER_MS } from "./adapter.js";
import { Board, type BoardModel, CLOCK_HZ } from "./board.js";

/** The host gets a turn this often. */
const SLICE_MS = 0.25;
const SHORTEST_SLEEP_MS = 5;
/** So much idle time passes at once, which covers the holds of a test. */
const FREE_IDLE_MS = 250;
/** Beyond this difference in rate, a UART reads noise. */
const BAUD_TOLERANCE = 0.04;

export interface MachineOptions {
  readonly model: BoardModel;
  readonly image: Uint8Array;
  readonly socket: Socket;
  readonly adapter: Adapter;
  /**
   * When board time is held to the wall clock. Only `always` suits a host whose time-outs are not on this machine's clock.
   * With `while-idle`, work is done as quickly as the computer can, and a bench that waits for its operator costs little.
   */
  readonly paced: "always" | "while-idle" | "never";
}

function heard({ byte, baud }: ByteInFlight, listeningBaud: number): number {
  return Math.abs(baud / listeningBaud - 1) > BAUD_TOLERANCE ? (byte * 29 + 0x65) & 0x7f : byte;
}

export class Machine implements Clock {
  readonly socket: Socket;
  readonly adapter: Adapter;
  hostBaud = 9600;
  onData: (bytes: Buffer) => void = () => {};
  private readonly options: MachineOptions;
  private readonly timers = new Set<{ readonly due: number; readonly call: () => void }>();
  private board: Board;
  private cancelTurn = (): void => {};
  private isAsleep = false;
  private wallOffset = Number.POSITIVE_INFINITY;

  constructor(options: MachineOptions) {
    this.options = options;
    this.socket = options.socket;
    this.adapter = options.adapter;
    this.board = this.boot(0);
  }

  now(): number {
    return this.board.cpu.cycles / CLOCKS_PER_MS;
  }

  after(ms: number, call: () => void): () => void {
    const timer = { due: this.now() + ms, call };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  }

  reset(): void {
    this.board = this.boot(this.board.cpu.cycles);
  }

  send(bytes: Uint8Array): void {
    for (const byte of bytes) this.adapter.fromHost(byte, this.hostBaud, this.board.cpu.cycles);
    // Or each request that follows a pause would wait for the rest of the sleep.
    if (!this.isAsleep || this.isPaced) return;
    this.stop();
    this.start();
  }

  /** Runs in turns with the host. */
  start(): void {
    if (!this.isPaced) this.wallOffset += SLICE_MS;
    this.wallOffset = Math.min(this.wallOffset, this.now() - performance.now());
    const lead = this.now() - performance.now() - this.wallOffset;
    const turn = (): void => {
      this.start();
      this.runSlice(SLICE_MS);
    };
    const excess = lead - (this.options.paced === "always" ? 0 : FREE_IDLE_MS);
    this.isAsleep = excess > SHORTEST_SLEEP_MS && this.isPaced;
    if (this.isAsleep) {
      const timer = setTimeout(turn, excess);
      this.cancelTurn = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(turn);
      this.cancelTurn = () => clearImmediate(immediate);
    }
  }

  stop(): void {
    this.isAsleep = false;
    this.cancelTurn();
  }

  runFor(ms: number): void {
    for (let leftMs = ms; leftMs > 0; leftMs -= SLICE_MS) this.runSlice(Math.min(leftMs, SLICE_MS));
  }

  private runSlice(ms: number): void {
    const { board, adapter } = this;
    const end = board.cpu.cycles + ms * CLOCKS_PER_MS;
    for (const arrival of adapter.takeForBoard(end)) {
      board.core.runUntil(Math.ceil(arrival.due));
      board.uart.receive(heard(arrival, CLOCK_HZ / board.uart.clocksPerBit));
    }
    board.core.runUntil(end);
    const arrivals = adapter.takeForHost(end);
    if (arrivals.length) this.onData(Buffer.from(arrivals.map((arrival) => heard(arrival, this.hostBaud))));
    for (const timer of [...this.timers]) if (timer.due <= this.now() && this.timers.delete(timer)) timer.call();
  }

  private get isPaced(): boolean {
    const { paced } = this.options;
    if (paced !== "while-idle") return paced === "always";
    const { core, cpu } = this.board;
    return this.adapter.isEmpty && cpu.cycles - core.idleAt < SLICE_MS * CLOCKS_PER_MS;
  }

  private boot(clocks: number): Board {
    const { model, image, socket } = this.options;
    return new Board(model, image, socket, clocks, (byte, clocksPerBit) =>
      this.adapter.fromBoard(byte, CLOCK_HZ / clocksPerBit, this.board.cpu.cycles),
    );
  }
}
