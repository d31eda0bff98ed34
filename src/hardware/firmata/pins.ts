/**
 * Ordered writes and fresh reads over Firmata, which by itself only reports changes, whenever it gets round to them.
 * The board answers queries in order, so a version query is a fence: its answer follows all that was sent before it.
 */

import { ADC_STEPS } from "../../budget/nominal.js";
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Clock } from "../clock.js";
import { linkOn } from "../port-users.js";
import { type FirmataIo, type FiveBoard, Mode, Request } from "./io.js";

const ANSWER_MS = 1500;

interface Waiter {
  readonly settle: () => void;
  readonly reject: (error: unknown) => void;
}

/** Wraps a promise that `await` is not to wait for yet. */
export interface Later<T> {
  readonly value: Promise<T>;
}

const portOf = (pin: number): number => pin >> 3;

export class FirmataPins {
  /** From 2.4 on, enabling a port's reports forces one. */
  readonly reportsOnDemand: boolean;
  private readonly board: FiveBoard;
  private readonly io: FirmataIo;
  private readonly clock: Clock;
  private readonly path: string;
  /** The level, or pull-up, last given to each of our pins. firmata-io's own copy is mixed with what inputs read. */
  private readonly written = new Map<number, boolean>();
  private readonly levels: number[];
  private readonly reported = new Set<number>();
  private readonly fences: Waiter[] = [];
  private readonly detachers: (() => void)[] = [];
  private failure: unknown;
  private cancelTimer = (): void => {};

  constructor(board: FiveBoard, clock: Clock, path: string) {
    const { io } = board;
    const { major, minor } = io.version;
    this.board = board;
    this.io = io;
    this.clock = clock;
    this.path = path;
    this.reportsOnDemand = major > 2 || minor >= 4;
    this.levels = io.pins.map((pin) => pin.value ?? 0);
    this.on("digital-read", ({ pin, value }: { pin: number; value: number }) => {
      this.levels[pin] = value;
      this.reported.add(portOf(pin));
    });
    this.on("reportversion", () => this.passFence());
    // Firmata names itself, unasked, as it starts.
    this.on("queryfirmware", () =>
      this.fail(new SegbenchError("board-reset", message("firmata-reset", { port: path }))),
    );
    this.on("close", () =>
      this.fail(new SegbenchError("disconnected", message("firmata-disconnected", { port: path }))),
    );
  }

  get failed(): boolean {
    return this.failure !== undefined;
  }

  requireSoundLink(): void {
    if (this.failed) throw this.failure;
  }

  fail(error: unknown): void {
    this.failure ??= error;
    this.cancelTimer();
    for (const waiter of this.fences.splice(0)) waiter.reject(this.failure);
  }

  /** Fails the link, and returns the error to throw. */
  damaged(): unknown {
    this.fail(new SegbenchError("link", message("firmata-link-damaged", linkOn(this.path))));
    return this.failure;
  }

  detach(): void {
    this.fail(new SegbenchError("usage", "The bench is closed."));
    for (const detach of this.detachers.splice(0)) detach();
  }

  /** Any change of mode also takes the pin's level, or its pull-up, low. */
  setMode(pin: number, mode: number): void {
    this.written.set(pin, false);
    if (mode === Mode.analog) this.io.transport.write(Request.analogMode(pin));
    else this.board.pinMode(pin, mode);
  }

  /** One message for each port that changes, or with `always` for each port named. */
  write(pins: readonly number[], level: (index: number) => boolean, always = false): void {
    const changed = pins.filter((pin, index) => always || this.written.get(pin) !== level(index));
    for (const [index, pin] of pins.entries()) this.written.set(pin, level(index));
    // The port's other pins may be the caller's, and keep their levels.
    for (const [pin, high] of this.written) this.io.updateDigitalPort(pin, Number(high));
    for (const port of new Set(changed.map(portOf))) this.io.writeDigitalPort(port);
  }

  /** Before 2.5, the way to a pull-up is to write 1 to an input. */
  pulledUpMode(pin: number): number {
    return this.io.pins[pin]?.supportedModes.includes(Mode.pullUp) ? Mode.pullUp : Mode.input;
  }

  pullUp(pins: readonly number[]): void {
    for (const pin of pins) this.setMode(pin, this.pulledUpMode(pin));
    this.write(
      pins.filter((pin) => this.pulledUpMode(pin) === Mode.input),
      () => true,
    );
  }

  report(pins: readonly number[], on: 0 | 1): void {
    for (const pin of new Map(pins.map((each) => [portOf(each), each])).values()) this.io.reportDigitalPin(pin, on);
  }

  /** `take` runs as the answer arrives, before any later report is heard. */
  fence<T = void>(take: () => T = () => undefined as T): Promise<T> {
    const passed = new Promise<T>((resolve, reject) => {
      if (this.failed) throw this.failure;
      const settle = (): void => {
        const value = take();
        if (this.failed) reject(this.failure);
        else resolve(value);
      };
      if (this.fences.push({ settle, reject }) === 1) this.watch();
      this.io.transport.write(Request.version);
    });
    passed.catch(() => {}); // of several in flight, only the first to be awaited gets to report a failure
    return passed;
  }

  /** The pins' levels, as bits, after all earlier writes. Later writes may follow as soon as this returns. */
  async sample(pins: readonly number[]): Promise<Later<number>> {
    if (this.reportsOnDemand) {
      // Off again at once: with no change reports the board sends less than it receives, and never falls behind.
      this.report(pins, 1);
      this.report(pins, 0);
    } else {
      // 2.3 looks for changes only when it has nothing left to read. It has got there by the time that we hear this.
      this.report(pins, 1);
      await this.fence();
    }
    const value = this.fence(() => {
      if (this.reportsOnDemand && !pins.every((pin) => this.reported.has(portOf(pin)))) this.damaged();
      return pins.reduce((word, pin, bit) => word | ((this.levels[pin] ?? 0) << bit), 0);
    });
    return { value };
  }

  /** Conversions made after all earlier writes, in steps of 1/1024 of the reference whatever the board's resolution. */
  async convert(pin: number, count: number): Promise<number[]> {
    const channel = this.io.analogPins.indexOf(pin);
    const values: number[] = [];
    const collect = (value: number): void => void values.push(value);
    await this.fence();
    this.io.on(`analog-read-${channel}`, collect);
    try {
      for (const deadline = this.clock.now() + 2 * ANSWER_MS; values.length < count; await this.fence()) {
        if (this.clock.now() > deadline) throw this.damaged();
        this.io.reportAnalogPin(channel, 1);
      }
    } finally {
      this.io.off(`analog-read-${channel}`, collect);
      this.io.reportAnalogPin(channel, 0);
    }
    const top = this.io.RESOLUTION?.ADC || ADC_STEPS - 1;
    const impossible = values.find((value) => !(value <= top));
    if (impossible !== undefined) {
      throw new SegbenchError(
        "link",
        message("firmata-reading-impossible", { port: this.path, reading: impossible, top }),
      );
    }
    // A reading stands for the middle of its step.
    return values.slice(0, count).map((value) => ((value + 0.5) * ADC_STEPS) / (top + 1) - 0.5);
  }

  /** Asks the board what it believes of each pin, and throws if that is not what it was told. */
  async verify(modes: ReadonlyMap<number, number>): Promise<void> {
    const confirm = async ([pin, mode]: [number, number]): Promise<void> => {
      let confirmed = false;
      const check = (): void => {
        const actual = this.io.pins[pin];
        const level = Number(this.written.get(pin));
        confirmed = actual?.mode === mode && (mode !== Mode.output || actual.state === level);
      };
      this.io.on(`pin-state-${pin}`, check);
      this.io.transport.write(Request.pinState(pin));
      await this.fence().finally(() => this.io.off(`pin-state-${pin}`, check));
      if (!confirmed) throw this.damaged();
    };
    // Answers are longer than queries, so more than a few at a time would overrun the board's 64-byte buffers.
    for (const unasked = [...modes]; unasked.length; ) await Promise.all(unasked.splice(0, 8).map(confirm));
  }

  private on<Event>(name: string, listener: (event: Event) => void): void {
    this.io.on(name, listener);
    this.detachers.push(() => this.io.off(name, listener));
  }

  private passFence(): void {
    this.fences.shift()?.settle();
    this.reported.clear();
    this.watch();
  }

  private watch(): void {
    this.cancelTimer();
    if (this.fences.length) this.cancelTimer = this.clock.after(ANSWER_MS, () => this.damaged());
  }
}
