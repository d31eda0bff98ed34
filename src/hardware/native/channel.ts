/** Lines and baud rates: all that the native protocol does outside a session. */

import { ReadlineParser } from "@serialport/parser-readline";
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Port } from "../port.js";
import { linkOn } from "../port-users.js";
import {
  type Answer,
  BASE_BAUD,
  Command,
  decodeFrame,
  encodeFrame,
  type Frame,
  NEWLINE,
  RATES,
  SEPTET,
} from "./frame.js";

/** Several times the 16 ms that the slowest adapters hold bytes back. */
export const ANSWER_MS = 100;
const CONTACT_TRIES = 20;

/** Gets undefined for a damaged line. */
type Listener = (answer: Answer | undefined) => void;

export class Channel {
  readonly port: Port;
  private readonly lines = new ReadlineParser({ encoding: "latin1" });
  private readonly listeners = new Set<Listener>();
  private readonly feed = (chunk: Buffer): void => void this.lines.write(chunk);
  private tag = 0;

  constructor(port: Port) {
    this.port = port;
    port.stream.on("data", this.feed);
    this.lines.on("data", (line: string) => {
      const answer = decodeFrame(Buffer.from(line, "latin1"));
      for (const listener of [...this.listeners]) listener(answer);
    });
  }

  get baud(): number {
    return this.port.stream.baudRate;
  }

  listen(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  detach(): void {
    this.port.stream.off("data", this.feed);
  }

  async setBaud(baud: number): Promise<boolean> {
    const changed = await this.port.setBaud(baud);
    this.lines.write(NEWLINE); // ends whatever noise was heard at the old rate
    return changed;
  }

  /** One frame outside the session, tried once. */
  ask(command: string, payload: Uint8Array = new Uint8Array()): Promise<Answer | undefined> {
    this.tag = (this.tag + 1) & SEPTET;
    const frame: Frame = { command, sequence: this.tag, payload };
    const answered = this.port.waitFor<Answer>(ANSWER_MS, (settle) =>
      this.listen((answer) => answer?.command === command && answer.sequence === frame.sequence && settle(answer)),
    );
    this.port.write(Buffer.concat([NEWLINE, encodeFrame(frame)]));
    return answered;
  }

  /** At the base rate, which the firmware falls back to when it hears only noise. */
  async contact(command: string): Promise<Answer> {
    await this.setBaud(BASE_BAUD);
    for (let tries = 0; tries < CONTACT_TRIES; tries++) {
      const answer = await this.ask(command);
      if (answer) return answer;
    }
    throw new SegbenchError("link", message("board-hangs", linkOn(this.port.cable.path)));
  }

  /** False if the board did not confirm, or the adapter lacks the rate. */
  async moveTo(baud: number): Promise<boolean> {
    const confirmed = await this.ask(Command.rate, Uint8Array.of(RATES.indexOf(baud)));
    if (!confirmed || !(await this.setBaud(baud))) return false;
    await this.port.rest(1); // the firmware lets its last byte out before it changes over
    return true;
  }
}
