/** The driver for a board with segbench's own firmware. */

import { ADC_STEPS } from "../../budget/nominal.js";
import { INPUTS, SEGMENTS, type Segment } from "../../chip/signals.js";
import { isError, SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Calibration } from "../calibration.js";
import type { ApplyOptions, BenchIdentity, Driver, RateTrial, SampleTiming } from "../driver.js";
import { ATMEGA328P, type Fixture, mapPins, type PinMap, wiringOnly } from "../fixture.js";
import { convert, type Probe, type ProbeScript, pause, set } from "../probe.js";
import { extraSettleUsFor, FIRMWARE_WAIT_NS, mostLinePf, SLOWEST_LIMIT_NS } from "../settling.js";
import { senseFault, supplyCollapsed } from "../supply.js";
import { NativeAtSpeed } from "./at-speed.js";
import type { Channel } from "./channel.js";
import { type Answer, BASE_BAUD, Command, decodeReadings, NO_PIN, RATES, wide, wideAt } from "./frame.js";
import { Link } from "./link.js";
import { answerLength, type ProbeRequest, packScripts, unpackResults } from "./probe-frames.js";
import { tryRate } from "./rates.js";
import { streamBatches } from "./stream.js";

const LAMP = { none: 0, pass: 1, fail: 2 } as const;
const SUPPLY_SAMPLES = 4;
/** Septets in a TIME request before its gaps. */
const TIME_HEADER = 6;

async function openBench(channel: Channel, pins: PinMap, ceiling: number): Promise<Link> {
  const link = await Link.open(channel, ceiling);
  const optional = [pins.power, pins.sense, pins.button].map((pin) => pin ?? NO_PIN);
  await link.request(Command.configure, [...pins.inputs, ...pins.segments, ...optional, Number(pins.mayDischarge)]);
  return link;
}

export class NativeDriver implements Driver {
  readonly identity: BenchIdentity;
  readonly defaultSuite = "standard";
  readonly hasChecksums = true;
  calibration?: Calibration;
  readonly gone: AbortSignal;
  sessionsLost = 0;
  readonly mostLinePf: number;
  readonly probe?: Probe;
  readonly canClimb: boolean;
  readonly atSpeed?: NativeAtSpeed;
  readonly readSegmentVolts?: (segment: Segment) => Promise<number>;
  private readonly firmwareWaitNs: number;
  /** What every cycle waits on top of the firmware's own time, for the sake of the fixture or the part. */
  private leastExtraSettleUs = 0;
  private readonly channel: Channel;
  private readonly pins: PinMap;
  private readonly ceiling: number;
  private link: Link;
  private extraSettleUs = 0;

  private constructor(channel: Channel, link: Link, fixture: Fixture, pins: PinMap, ceiling: number) {
    const { simulated, path: port, benchName } = channel.port.cable;
    this.identity = {
      simulated,
      driver: "native",
      firmware: link.firmware,
      port,
      benchName,
      fixture: wiringOnly(fixture),
    };
    this.calibration = fixture.calibration;
    this.gone = channel.port.gone;
    this.firmwareWaitNs = FIRMWARE_WAIT_NS[link.hasCommandsOf11 ? "1.1" : "1.0"];
    this.mostLinePf = mostLinePf(this.firmwareWaitNs, fixture.seriesOhms, pins.mayDischarge);
    this.allowForDelay(SLOWEST_LIMIT_NS);
    this.canClimb = link.hasCommandsOf12;
    if (link.hasCommandsOf11) {
      this.probe = (scripts) => this.runScripts(scripts);
      this.atSpeed = new NativeAtSpeed(pins, () => {
        this.setExtraSettle(0);
        return this.link;
      });
      this.readSegmentVolts = (segment) => this.convertSegment(segment);
    }
    this.channel = channel;
    this.link = link;
    this.pins = pins;
    this.ceiling = ceiling;
  }

  static async open(channel: Channel, fixture: Fixture, ceiling = Number.POSITIVE_INFINITY): Promise<NativeDriver> {
    if (ceiling < BASE_BAUD) {
      throw new SegbenchError("usage", `segbench's firmware runs at ${RATES.join(", ")} baud, not at ${ceiling}.`);
    }
    const pins = mapPins(fixture, ATMEGA328P);
    return new NativeDriver(channel, await openBench(channel, pins, ceiling), fixture, pins, ceiling);
  }

  get baud(): number {
    return this.channel.baud;
  }

  now(): number {
    return this.channel.port.cable.clock.now();
  }

  timestamp(): string {
    return new Date().toISOString();
  }

  rest(ms: number): Promise<void> {
    return this.channel.port.rest(ms);
  }

  allowForDelay(limitNs: number): void {
    const { seriesOhms } = this.identity.fixture;
    this.leastExtraSettleUs = extraSettleUsFor(this.firmwareWaitNs, seriesOhms, Math.max(SLOWEST_LIMIT_NS, limitNs));
  }

  async wake(): Promise<void> {
    await this.requestAfresh(Command.idle);
  }

  async powerUp(): Promise<void> {
    const [state] = (await this.requestAfresh(Command.power, [1])).payload;
    if (state) throw state === 1 ? supplyCollapsed() : senseFault();
  }

  async powerDown(): Promise<void> {
    if (this.link.alive) await this.link.request(Command.power, [0]);
  }

  async readSupply(): Promise<number> {
    const { payload } = await this.link.request(Command.supply);
    return wideAt(payload, 0) / SUPPLY_SAMPLES;
  }

  async apply(
    vectors: Uint8Array,
    onReadings: (readings: Uint16Array) => void,
    options: ApplyOptions = {},
  ): Promise<void> {
    this.setExtraSettle(options.extraSettleUs ?? 0);
    const { link } = this;
    const send = async (from: number, to: number): Promise<Uint16Array> => {
      const { body } = await link.request(Command.apply, vectors.subarray(from, to));
      return this.counted(decodeReadings(body), to - from);
    };
    await streamBatches(link, vectors.length, {
      batchSize: () => link.batch,
      send,
      onAnswer: onReadings,
      signal: options.signal,
    });
  }

  readonly sampleTiming: SampleTiming = async ({ setupVectors, first, second }, gaps, repeats, extraSettleUs) => {
    this.setExtraSettle(extraSettleUs);
    const header = [
      ...setupVectors,
      INPUTS.indexOf(first),
      second === "read" ? INPUTS.length : INPUTS.indexOf(second),
      repeats,
    ];
    const levels: number[] = [];
    for (let next = 0; next < gaps.length; ) {
      const room = Math.max(1, Math.min((this.link.batch - TIME_HEADER) >> 1, Math.floor(this.link.batch / repeats)));
      const some = gaps.slice(next, next + room);
      const answer = await this.link.request(Command.time, [...header, ...some.flatMap(wide)]);
      levels.push(...this.counted(answer.payload, some.length * repeats));
      next += some.length;
    }
    return levels;
  };

  async takeButtonPress(): Promise<boolean> {
    return (await this.requestAfresh(Command.key)).payload[0] === 1;
  }

  async showVerdict(verdict: keyof typeof LAMP): Promise<void> {
    await this.requestAfresh(Command.lamp, [LAMP[verdict]]);
  }

  async surveyLink(): Promise<RateTrial[]> {
    this.link.end(new SegbenchError("link", message("link-being-surveyed")));
    const trials: RateTrial[] = [];
    for (const baud of RATES.filter((rate) => rate <= this.ceiling)) trials.push(await tryRate(this.channel, baud));
    await this.reopen();
    return trials;
  }

  async close(): Promise<void> {
    await this.powerDown().catch(() => {});
    // On a broken link a HELLO may still get through, and it cuts the power sooner than the firmware's time-out.
    if (!this.link.alive && !this.channel.port.gone.aborted) await this.channel.ask(Command.hello).catch(() => {});
    this.link.end(new SegbenchError("usage", "The bench is closed."));
    await this.channel.port.close();
  }

  private async runScripts(scripts: readonly ProbeScript[]): Promise<number[][]> {
    const send = async (request: ProbeRequest): Promise<number[][]> => {
      const { payload } = await this.link.request(Command.probe, request.septets, request.busyUs / 1000);
      return unpackResults(request, this.counted(payload, answerLength(request)));
    };
    const requests = packScripts(scripts, this.link.batch);
    if (!requests.some((request) => request.needsQuietLine)) return (await Promise.all(requests.map(send))).flat();
    const results: number[][] = [];
    for (const request of requests) results.push(...(await send(request)));
    return results;
  }

  private async convertSegment(segment: Segment): Promise<number> {
    const others = SEGMENTS.filter((other) => other !== segment).map((other) => set(other, "pulled-up"));
    const [[steps = 0] = []] = await this.runScripts([[...others, pause(20), convert(segment, 1)]]);
    return (5 * steps) / ADC_STEPS;
  }

  private async reopen(): Promise<void> {
    this.link = await openBench(this.channel, this.pins, this.ceiling);
    this.extraSettleUs = 0;
  }

  /** For requests between tests, when a session lost to a reset or a sleeping computer costs nothing. */
  private async requestAfresh(command: string, payload?: number[]): Promise<Answer> {
    try {
      return await this.link.request(command, payload);
    } catch (error) {
      if (!isError(error, "board-reset", "link")) throw error;
      this.sessionsLost++;
      await this.reopen();
      return this.link.request(command, payload);
    }
  }

  private setExtraSettle(wantedUs: number): void {
    const us = Math.max(wantedUs, this.leastExtraSettleUs);
    // This is not awaited. If the link fails, the request that follows says so.
    if (us !== this.extraSettleUs) this.link.request(Command.wait, wide(us)).catch(() => {});
    this.extraSettleUs = us;
  }

  private counted<T extends ArrayLike<number>>(readings: T, count: number): T {
    if (readings.length === count) return readings;
    throw new SegbenchError(
      "link",
      message("wrong-number-of-readings", { port: this.identity.port, readings: readings.length, vectors: count }),
    );
  }
}
