/** A session with the firmware: each request is carried out once and in order, whatever the line does to the bytes. */

import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import { linkOn } from "../port-users.js";
import { ANSWER_MS, type Channel } from "./channel.js";
import { type Answer, BASE_BAUD, Command, encodeFrame, NEWLINE, Notice, PROTOCOL_VERSION, SEPTET } from "./frame.js";
import { speedUp } from "./rates.js";

/** The firmware cuts the power after 1.5 s of silence. */
const KEEP_ALIVE_MS = 300;
/** A retry adds 1 to the strain and a good answer takes a quarter off. At this much, the link slows down. */
const MAX_STRAIN = 4;
/** With nothing left to slow, it gives up at this much: on a worse line, damage would begin to slip past the CRC. */
const BREAKING_STRAIN = 16;
const SMALLEST_BATCH = 12;
/** An emulated board behind a real port can be this many times slower than silicon, and is not dead for that. */
const SLOWEST_BOARD_FACTOR = 15;

interface Exchange {
  readonly command: string;
  readonly sequence: number;
  readonly bytes: Buffer;
  /** How long the board works on it. */
  readonly busyMs: number;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
  answered: boolean;
}

export class Link {
  readonly firmware: string;
  /** Whether the firmware is 1.1 or later, and has the commands that came with that. */
  readonly hasCommandsOf11: boolean;
  readonly hasCommandsOf12: boolean;
  readonly window: number;
  /** Septets to put in one request. It shrinks on a line that is bad even at the base rate. */
  batch: number;

  private readonly channel: Channel;
  private readonly stopListening: () => void;
  private readonly onGone = (): void => this.end(this.channel.port.gone.reason);
  /** From the oldest unanswered request on. The first `sent` are on the line. */
  private queue: Exchange[] = [];
  private sent = 0;
  private sequence: number;
  /** The firmware answers every line, so when none is due a retry need not wait for the time-out. */
  private linesDue = 0;
  /** A retry starts with a bare newline, and the notice that answers it is no sign of damage. */
  private noticeDue = false;
  private state: "flowing" | "draining" | "slowing" = "flowing";
  private strain = 0;
  private failure: unknown;
  private cancelTimer = (): void => {};

  private constructor(channel: Channel, hello: Answer) {
    const [, major = 1, minor = 0, window = 1, batch = SMALLEST_BATCH] = hello.payload;
    this.channel = channel;
    this.firmware = `segbench ${major}.${minor}`;
    this.hasCommandsOf11 = major > 1 || minor >= 1;
    this.hasCommandsOf12 = major > 1 || minor >= 2;
    this.window = window;
    this.batch = batch;
    this.sequence = hello.sequence;
    this.stopListening = channel.listen((answer) => this.receive(answer));
    channel.port.gone.addEventListener("abort", this.onGone);
    this.advance();
  }

  static async open(channel: Channel, ceiling: number): Promise<Link> {
    const hello = await channel.contact(Command.hello);
    if (hello.payload[0] !== PROTOCOL_VERSION) {
      const { path } = channel.port.cable;
      throw new SegbenchError(
        "no-firmware",
        message("other-protocol", { port: path, theirs: hello.payload[0] ?? 0, ours: PROTOCOL_VERSION }),
      );
    }
    await speedUp(channel, ceiling);
    return new Link(channel, hello);
  }

  get alive(): boolean {
    return this.failure === undefined;
  }

  request(command: string, payload: ArrayLike<number> = [], busyMs = 0): Promise<Answer> {
    if (!this.alive) return Promise.reject(this.failure);
    this.sequence = (this.sequence + 1) & SEPTET;
    const { sequence } = this;
    const bytes = encodeFrame({ command, sequence, payload: Uint8Array.from(payload) });
    return new Promise((resolve, reject) => {
      this.queue.push({ command, sequence, bytes, busyMs, resolve, reject, answered: false });
      if (this.state === "flowing" && this.sent < this.window) this.advance();
    });
  }

  /** Fails all that is waiting, and all later requests. */
  end(error: unknown): void {
    if (!this.alive) return;
    this.failure = error;
    this.cancelTimer();
    this.stopListening();
    this.channel.port.gone.removeEventListener("abort", this.onGone);
    for (const exchange of this.queue.splice(0)) exchange.reject(error);
  }

  private advance(): void {
    if (this.state === "flowing") {
      const fresh = this.queue.slice(this.sent, this.window);
      this.sent += fresh.length;
      this.transmit(fresh.map((exchange) => exchange.bytes));
    }
    this.cancelTimer();
    const { clock } = this.channel.port.cable;
    const [oldest] = this.queue;
    this.cancelTimer = oldest
      ? clock.after(ANSWER_MS + SLOWEST_BOARD_FACTOR * oldest.busyMs, () => this.retry())
      : clock.after(KEEP_ALIVE_MS, () => void this.request(Command.idle).catch(() => {}));
  }

  private transmit(lines: Uint8Array[]): void {
    this.linesDue += lines.length;
    if (lines.length) this.channel.port.write(Buffer.concat(lines));
  }

  private receive(answer: Answer | undefined): void {
    if (this.state === "slowing") return;
    this.linesDue--;
    const exchange = this.queue.slice(0, this.sent).find(({ sequence }) => sequence === answer?.sequence);
    const notice = answer?.command === Command.notice ? answer.payload[0] : undefined;
    if (answer && exchange?.command === answer.command) this.accept(exchange, answer);
    else if (!answer || notice === Notice.outOfOrder) this.state = "draining";
    else if (notice === Notice.damaged) {
      if (!this.noticeDue) this.state = "draining";
      this.noticeDue = false;
    } else if (exchange && notice !== undefined) {
      this.end(this.refusal(exchange.command, notice));
      return;
    }
    if (this.sent === 0) {
      this.state = "flowing";
      this.linesDue = 0;
    }
    if (this.state === "draining" && this.linesDue <= 0) this.retry();
    else this.advance();
  }

  private accept(exchange: Exchange, answer: Answer): void {
    exchange.answered = true;
    exchange.resolve(answer);
    this.strain = Math.max(0, this.strain - 0.25);
    for (; this.queue[0]?.answered; this.sent--) this.queue.shift();
  }

  private refusal(command: string, notice: number): SegbenchError {
    const port = this.channel.port.cable.path;
    if (notice === Notice.noSession) {
      return new SegbenchError("board-reset", message("board-reset", { port }));
    }
    if (notice === Notice.sessionExpired) {
      return new SegbenchError("link", message("board-gave-up", { port }));
    }
    return new SegbenchError("link", message("command-refused", { port, command, notice }));
  }

  private retry(): void {
    this.cancelTimer();
    const slowest = this.channel.baud === BASE_BAUD && this.batch === SMALLEST_BATCH;
    if (++this.strain < (slowest ? BREAKING_STRAIN : MAX_STRAIN)) this.resend();
    else if (!slowest) this.slowDown().catch((error) => this.end(error));
    else this.end(new SegbenchError("link", message("link-damaged", linkOn(this.channel.port.cable.path))));
  }

  private resend(): void {
    if (!this.alive) return;
    this.state = "flowing";
    this.linesDue = 0;
    this.noticeDue = true;
    const unanswered = this.queue.slice(0, this.sent).filter((exchange) => !exchange.answered);
    // The newline ends any frame that lost its own.
    this.transmit([NEWLINE, ...unanswered.map((exchange) => exchange.bytes)]);
    this.advance();
  }

  private async slowDown(): Promise<void> {
    this.state = "slowing";
    this.strain = 0;
    const { baud } = this.channel;
    if (baud === BASE_BAUD) this.batch = Math.max(SMALLEST_BATCH, this.batch >> 1);
    await this.channel.contact(Command.echo);
    await speedUp(this.channel, baud - 1);
    this.resend();
  }
}
