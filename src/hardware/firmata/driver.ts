/** The driver for a board with unmodified StandardFirmata. */

import { ADC_STEPS } from "../../budget/nominal.js";
import {
  ALL_SEGMENTS,
  LD,
  type Reading,
  SEGMENTS,
  type Segment,
  type Vector,
  withUndriven,
} from "../../chip/signals.js";
import { throwIfAborted } from "../../errors/error.js";
import { median } from "../../numbers/arithmetic.js";
import type { Calibration } from "../calibration.js";
import { type Clock, sleep } from "../clock.js";
import type { ApplyOptions, BenchIdentity, Driver, RateTrial } from "../driver.js";
import { type Fixture, mapPins, type PinMap, wiringOnly } from "../fixture.js";
import { COLLAPSED_BELOW, senseFault, supplyCollapsed } from "../supply.js";
import { boardPinsOf, type FiveBoard, Mode, Request } from "./io.js";
import { FirmataPins, type Later } from "./pins.js";

/** Enough to keep the line busy behind an adapter that holds bytes back for 16 ms. */
const CYCLES_IN_FLIGHT = 12;
const LED = 13;
const SURVEY_ROUNDS = 40;

/** The port under a board, and who owns it. */
export interface Attachment {
  readonly path: string;
  readonly benchName?: string;
  readonly baud: number;
  readonly clock: Clock;
  readonly simulated: boolean;
  readonly gone?: AbortSignal;
  release(): Promise<void>;
}

export class FirmataDriver implements Driver {
  readonly identity: BenchIdentity;
  readonly baud: number;
  readonly defaultSuite = "quick";
  readonly blindSpots = {
    "late-outputs": "outputs that are right but late: Firmata reads some hundred microseconds after it writes",
    "partly-open-outputs":
      "outputs that are open on some codes only: Firmata discharges a line in every cycle only once it was found open",
  };
  readonly hasChecksums = false;
  calibration?: Calibration;
  readonly gone?: AbortSignal;
  /** Firmata is so slow that no line is too slow for it. */
  readonly mostLinePf = Number.POSITIVE_INFINITY;
  private readonly board: FiveBoard;
  private readonly attachment: Attachment;
  private readonly map: PinMap;
  private readonly pins: FirmataPins;
  private vector: Vector = 0;
  private powered = false;
  /** Lines that were found undriven since power came on. */
  private undrivenLines = 0;
  private buttonWasUp = false;

  constructor(board: FiveBoard, fixture: Fixture, attachment: Attachment) {
    const { name, version } = board.io.firmware;
    const { path, simulated, gone } = attachment;
    const firmware = `${name.replace(/\.(ino|pde|cpp)$/, "")} ${version.major}.${version.minor}`;
    this.map = mapPins(fixture, boardPinsOf(board.io));
    this.identity = {
      simulated,
      driver: "firmata",
      firmware,
      port: path,
      benchName: attachment.benchName,
      fixture: wiringOnly(fixture),
    };
    this.calibration = fixture.calibration;
    this.gone = gone;
    this.baud = attachment.baud;
    this.board = board;
    this.attachment = attachment;
    this.pins = new FirmataPins(board, attachment.clock, path);
    gone?.addEventListener("abort", () => this.pins.fail(gone.reason));

    const { inputs, segments, power, button } = this.map;
    for (const pin of segments) this.pins.setMode(pin, Mode.input);
    for (const pin of power === undefined ? inputs : [...inputs, power]) this.pins.setMode(pin, Mode.output);
    this.switchOff();
    if (button !== undefined) this.pins.pullUp([button]);
  }

  timestamp(): string {
    return new Date().toISOString();
  }

  now(): number {
    return this.attachment.clock.now();
  }

  rest(ms: number): Promise<void> {
    return sleep(this.attachment.clock, ms);
  }

  /** Firmata reads hundreds of microseconds after it writes, which is enough for any part. */
  allowForDelay(): void {}

  /** Firmata has no session to lose. */
  async wake(): Promise<void> {
    this.pins.requireSoundLink();
  }

  async powerUp(): Promise<void> {
    const { power, sense } = this.map;
    await this.powerDown();
    if (power !== undefined && sense !== undefined) await this.checkSenseWire(sense);
    if (power !== undefined) this.pins.write([power], () => true);
    this.powered = true;
    this.undrivenLines = 0;
    if (sense !== undefined && (await this.hasSupplyCollapsed(sense))) {
      // It may be the order to switch on that was lost.
      const switchedOn = this.pins.verify(new Map(power === undefined ? [] : [[power, Mode.output]]));
      await switchedOn.finally(() => this.powerDown());
      throw supplyCollapsed();
    }
    await this.audit();
  }

  async powerDown(): Promise<void> {
    this.switchOff();
    if (!this.pins.failed) await this.pins.fence();
  }

  /** With the pull-ups off: they would feed the chip through its outputs. */
  async readSupply(): Promise<number> {
    for (const pin of this.map.segments) this.pins.setMode(pin, Mode.input);
    const values = await this.pins.convert(this.map.sense ?? -1, 3);
    this.pins.pullUp(this.map.segments);
    return median(values);
  }

  readonly readSegmentVolts = async (segment: Segment): Promise<number> => {
    const pin = this.map.segments[SEGMENTS.indexOf(segment)] ?? -1;
    this.pins.setMode(pin, Mode.analog);
    const values = await this.pins.convert(pin, 2);
    this.pins.pullUp([pin]);
    return (5 * Math.min(...values)) / ADC_STEPS;
  };

  /** Sets the segment lines up anew, since the board cannot be asked about pull-ups, and checks all the rest. */
  readonly audit = async (): Promise<void> => {
    const { inputs, segments, power } = this.map;
    this.pins.pullUp(segments);
    const outputs = power === undefined ? inputs : [...inputs, power];
    await this.pins.verify(
      new Map([
        ...outputs.map((pin): [number, number] => [pin, Mode.output]),
        ...segments.map((pin): [number, number] => [pin, this.pins.pulledUpMode(pin)]),
      ]),
    );
  };

  async apply(
    vectors: Uint8Array,
    onReadings: (readings: Uint16Array) => void,
    options: ApplyOptions = {},
  ): Promise<void> {
    const inFlight: Promise<Reading>[] = [];
    const deliver = async (keep: number): Promise<void> => {
      for (const reading of inFlight.splice(0, inFlight.length - keep)) onReadings(Uint16Array.of(await reading));
    };
    for (const vector of vectors) {
      throwIfAborted(options.signal);
      const lines = options.tellUndriven ? ALL_SEGMENTS : this.undrivenLines;
      inFlight.push((lines ? await this.cycleTellingZ(vector, lines) : await this.cycle(vector)).value);
      await deliver(CYCLES_IN_FLIGHT);
    }
    await deliver(0);
  }

  async takeButtonPress(): Promise<boolean> {
    if (this.map.button === undefined) return false;
    const sample = await this.pins.sample([this.map.button]);
    const up = (await sample.value) === 1;
    const pressed = this.buttonWasUp && !up;
    this.buttonWasUp = up;
    return pressed;
  }

  async showVerdict(verdict: "pass" | "fail" | "none"): Promise<void> {
    const { inputs, segments, power, button } = this.map;
    if ([...inputs, ...segments, power, button].includes(LED)) return;
    this.pins.setMode(LED, Mode.output);
    this.pins.write([LED], () => verdict === "pass", true);
    await this.pins.fence();
  }

  async surveyLink(): Promise<RateTrial[]> {
    const outputs = new Map(this.map.inputs.map((pin) => [pin, Mode.output]));
    // The first damaged answer throws: Firmata has no way to get back in step.
    for (let round = 0; round < SURVEY_ROUNDS; round++) await this.pins.verify(outputs);
    return [{ baud: this.baud, sent: SURVEY_ROUNDS * outputs.size, intact: SURVEY_ROUNDS * outputs.size }];
  }

  async close(): Promise<void> {
    await this.powerDown().catch(() => {});
    // Firmata never cuts the power by itself, so over a bad link the order is repeated, and given time to get out.
    const isLinkBad = (): boolean => Boolean(this.pins.failed) && !this.attachment.gone?.aborted;
    for (let again = 0; again < 3 && isLinkBad(); again++) {
      this.board.io.transport.write(Request.endSysex);
      this.switchOff();
      await this.rest(50);
    }
    this.pins.detach();
    await this.attachment.release();
  }

  /** Inputs low and pull-ups off first, so that nothing feeds a dead chip. */
  private switchOff(): void {
    const { inputs, segments, power } = this.map;
    this.pins.write(inputs, () => false, true);
    if (this.powered) for (const pin of segments) this.pins.setMode(pin, Mode.input);
    if (power !== undefined) this.pins.write([power], () => false, true);
    this.vector = 0;
    this.powered = false;
  }

  /** A dead VDD holds the sense pin low against its pull-up. The Nano's A6 and A7 have none. */
  private async checkSenseWire(sense: number): Promise<void> {
    if (!boardPinsOf(this.board.io).digital.includes(sense)) return;
    const readsHigh = async (): Promise<number> => {
      this.pins.pullUp([sense]);
      const { value } = await this.pins.sample([sense]);
      this.pins.setMode(sense, Mode.analog);
      return value;
    };
    if ((await readsHigh()) && (await readsHigh())) throw senseFault();
  }

  private async hasSupplyCollapsed(sense: number): Promise<boolean> {
    return Math.max(...(await this.pins.convert(sense, 2))) < COLLAPSED_BELOW;
  }

  /** LD falls first and rises last, each in a message of its own. */
  private drive(vector: Vector): void {
    const ldStaysHigh = this.vector & vector & LD;
    const afterLdFalls = (this.vector & ~LD) | ldStaysHigh;
    const beforeLdRises = (vector & ~LD) | ldStaysHigh;
    for (const step of [afterLdFalls, beforeLdRises, vector]) {
      this.pins.write(this.map.inputs, (bit) => Boolean((step >> bit) & 1));
    }
    this.vector = vector;
  }

  private cycle(vector: Vector): Promise<Later<Reading>> {
    this.drive(vector);
    return this.pins.sample(this.map.segments);
  }

  /** One line at a time: Firmata fights a high output for half a millisecond, and seven would sag the supply. */
  private async sampleDischarged(pins: readonly number[]): Promise<Promise<number>[]> {
    const levels: Promise<number>[] = [];
    for (const pin of pins) {
      for (const mode of [Mode.input, Mode.output, Mode.input]) this.pins.setMode(pin, mode);
      levels.push((await this.pins.sample([pin])).value);
    }
    this.pins.pullUp(pins);
    return levels;
  }

  private async samplePulledUp(pins: readonly number[]): Promise<Promise<number>[]> {
    const levels: Promise<number>[] = [];
    this.pins.pullUp(pins);
    for (const pin of pins) levels.push((await this.pins.sample([pin])).value);
    return levels;
  }

  /** Reads twice, so as to tell Z on the chosen lines. */
  private async cycleTellingZ(vector: Vector, lines: number): Promise<Later<Reading>> {
    const { segments, mayDischarge } = this.map;
    const chosen = segments.filter((_, bit) => (lines >> bit) & 1);
    // Without resistors, a line is left as the last vector had it: one that the chip let go of while low stays low.
    if (!mayDischarge) for (const pin of chosen) this.pins.setMode(pin, Mode.input);
    const firstReading = (await this.cycle(vector)).value;
    const secondLevels = mayDischarge ? await this.sampleDischarged(chosen) : await this.samplePulledUp(chosen);

    const value = Promise.all([firstReading, ...secondLevels]).then(([levels, ...levelsAgain]) => {
      let undriven = 0;
      for (const [index, pin] of chosen.entries()) {
        const bit = segments.indexOf(pin);
        const hasChanged = ((levels >> bit) & 1) !== levelsAgain[index];
        if (hasChanged) undriven |= 1 << bit;
      }
      this.undrivenLines |= undriven;
      return withUndriven(levels, undriven);
    });
    value.catch(() => {}); // the first to be awaited reports a failure
    return { value };
  }
}
