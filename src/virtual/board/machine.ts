/** A running board behind a USB adapter, and the clock that it and its host share. */
import type { Clock } from "../../hardware/clock.js";
import type { Socket } from "../circuit/socket.js";
import { Board, type BoardModel, CLOCK_HZ } from "./board.js";

const CLOCKS_PER_MS = CLOCK_HZ / 1000;
/** The host gets a turn this often. */
const SLICE_MS = 0.25;
const SHORTEST_SLEEP_MS = 5;
/** So much idle time passes at once, which covers the holds of a test. */
const FREE_IDLE_MS = 250;
const TO_BOARD_MS = 0.5;
/** Beyond this difference in rate, a UART reads noise. */
const BAUD_TOLERANCE = 0.04;

interface ByteInFlight {
  readonly byte: number;
  readonly baud: number;
  /** When the byte arrives, in the board's clocks. */
  readonly due: number;
}

export interface MachineOptions {
  readonly model: BoardModel;
  readonly image: Uint8Array;
  readonly socket: Socket;
  /** How long the adapter holds bytes for the host. */
  readonly latencyMs: number;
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
  hostBaud = 9600;
  onData: (bytes: Buffer) => void = () => {};
  private readonly options: MachineOptions;
  private readonly timers = new Set<{ readonly due: number; readonly call: () => void }>();
  private readonly toBoard: ByteInFlight[] = [];
  private readonly toHost: ByteInFlight[] = [];
  private board: Board;
  private cancelTurn = (): void => {};
  private wallOffset = Number.POSITIVE_INFINITY;

  constructor(options: MachineOptions) {
    this.options = options;
    this.socket = options.socket;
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
    let due = Math.max(this.toBoard.at(-1)?.due ?? 0, this.board.cpu.cycles + TO_BOARD_MS * CLOCKS_PER_MS);
    for (const byte of bytes) {
      due += (10 * CLOCK_HZ) / this.hostBaud;
      this.toBoard.push({ byte, baud: this.hostBaud, due });
    }
  }

  /** Runs in turns with the host. */
  start(): void {
    if (!this.isPaced) this.wallOffset += SLICE_MS;
    this.wallOffset = Math.min(this.wallOffset, this.now() - performance.now());
    const lead = this.now() - performance.now() - this.wallOffset;
    const turn = (): void => {
      this.start();
      this.runFor(SLICE_MS);
    };
    const excess = lead - (this.options.paced === "always" ? 0 : FREE_IDLE_MS);
    if (excess > SHORTEST_SLEEP_MS && this.isPaced) {
      const timer = setTimeout(turn, excess);
      this.cancelTurn = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(turn);
      this.cancelTurn = () => clearImmediate(immediate);
    }
  }

  stop(): void {
    this.cancelTurn();
  }

  runFor(ms: number): void {
    const { board } = this;
    const end = board.cpu.cycles + ms * CLOCKS_PER_MS;
    for (const arrival of Machine.takeDue(this.toBoard, end)) {
      board.core.runUntil(Math.ceil(arrival.due));
      board.uart.receive(heard(arrival, CLOCK_HZ / board.uart.clocksPerBit));
    }
    board.core.runUntil(end);
    const arrivals = Machine.takeDue(this.toHost, end);
    if (arrivals.length) this.onData(Buffer.from(arrivals.map((arrival) => heard(arrival, this.hostBaud))));
    for (const timer of [...this.timers]) if (timer.due <= this.now() && this.timers.delete(timer)) timer.call();
  }

  private get isPaced(): boolean {
    const { paced } = this.options;
    if (paced !== "while-idle") return paced === "always";
    const { core, cpu } = this.board;
    return this.toBoard.length === 0 && this.toHost.length === 0 && cpu.cycles - core.idleAt < SLICE_MS * CLOCKS_PER_MS;
  }

  private static takeDue(queue: ByteInFlight[], clocks: number): ByteInFlight[] {
    const firstLater = queue.findIndex(({ due }) => due > clocks);
    return queue.splice(0, firstLater < 0 ? queue.length : firstLater);
  }

  private boot(clocks: number): Board {
    const { model, image, socket, latencyMs } = this.options;
    return new Board(model, image, socket, clocks, (byte, clocksPerBit) => {
      this.toHost.push({ byte, baud: CLOCK_HZ / clocksPerBit, due: this.board.cpu.cycles + latencyMs * CLOCKS_PER_MS });
    });
  }
}
