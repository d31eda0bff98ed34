/** An open bench. The library exports it as a TestBench; the front ends and the inspection use a little more. */

import type { CalibrateResult } from "../bench/calibrate.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import { SegbenchError } from "../errors/error.js";
import type { Driver, DriverName } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import type { CalibrateOptions, DoctorOptions } from "../options/bench.js";
import type {
  CallOptions,
  CompareOptions,
  MeasureOptions,
  RunOptions,
  SeriesOptions,
  VectorInput,
} from "../options/chip-tests.js";
import type { PartOptions } from "../options/part.js";
import type { RecordingOptions } from "../options/recording.js";
import type { CallContext } from "../recording/format.js";
import { amended } from "../results/conclusion.js";
import type { Caution, CompareResult, MeasureResult, RunResult, SeriesResult, TestResult } from "../results/records.js";
import { MAX_VECTORS } from "../vectors/collector.js";
import { checkOptions } from "./arguments.js";
import {
  type BenchCall,
  calibrateCall,
  compareCall,
  doctorCall,
  measureCall,
  runCall,
  seriesCall,
} from "./bench-calls.js";
import { checkOfCalibration, checkOfDoctor, firstRecordOf, withWarnings } from "./bench-checks.js";
import { BenchLog, passingAddress } from "./bench-log.js";
import { identityOf } from "./identity.js";
import { Manual } from "./manual.js";
import type { AppliedCycle, TestBench } from "./types.js";
import { optionsBeyondMeasure, unusedOptions } from "./unused-options.js";
import { parseUpdates, TRANSPARENT_ZERO, vectorsAfter } from "./vector-input.js";

/** What puts chips into the socket of a simulated bench, in place of a person. */
export interface Feeder {
  /** What the first chip is marked as. */
  readonly part: { readonly name: string };
  /** How many chips the bench's description has. */
  readonly chipCount: number;
  /** Puts the next chip of the bench's description in. */
  nextChip(): void;
  /** Puts this chip in, which may be `empty`. */
  insert(description: string): void;
}

/** For work that begins at once, and whose failure is reported when its call has its turn. */
function awaitedLater<Result>(work: Promise<Result>): Promise<Result> {
  work.catch(() => {});
  return work;
}

export class Session implements TestBench {
  readonly boardDriver: Driver;
  readonly feeder: Feeder | undefined;
  readonly log: BenchLog;
  private readonly closing = new AbortController();
  private closed: Promise<void> | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private manual: Manual | undefined;
  private vector = TRANSPARENT_ZERO;

  constructor(boardDriver: Driver, feeder?: Feeder, log?: BenchLog) {
    const { benchName, port, simulated } = boardDriver.identity;
    this.boardDriver = boardDriver;
    this.feeder = feeder;
    this.log = log ?? new BenchLog(passingAddress(benchName ?? port, simulated));
  }

  get name(): string {
    return this.log.address.name;
  }

  get simulated(): boolean {
    return this.boardDriver.identity.simulated;
  }

  get driver(): DriverName {
    return this.boardDriver.identity.driver;
  }

  apply(vector: VectorInput, options?: CallOptions): Promise<AppliedCycle>;
  apply(vectors: Iterable<VectorInput>, options?: CallOptions): Promise<AppliedCycle[]>;
  async apply(
    input: VectorInput | Iterable<VectorInput>,
    options?: CallOptions,
  ): Promise<AppliedCycle | AppliedCycle[] | undefined> {
    const isMany = typeof input === "object" && input !== null && Symbol.iterator in input;
    const updates = parseUpdates(isMany ? input : [input], MAX_VECTORS);
    // An array's `map` and `forEach` pass an index in the place of the options.
    return this.inTurn(checkOptions("apply", typeof options === "number" ? undefined : options), async (signal) => {
      const vectors = vectorsAfter(this.vector, updates);
      try {
        this.manual ??= await Manual.start(this.boardDriver);
        const cycles = await this.manual.apply(vectors, signal);
        this.vector = vectors.at(-1) ?? this.vector;
        return isMany ? cycles : cycles[0];
      } catch (error) {
        this.manual = undefined;
        await this.boardDriver.powerDown().catch(() => {});
        throw error;
      }
    });
  }

  async run(given?: RunOptions): Promise<RunResult> {
    const options = checkOptions("run", given);
    const unused = unusedOptions(
      given,
      options.atSpeed ? ["electrical", "reference"] : ["timing", "electrical", "reference"],
    );
    return this.testChip(runCall(this.withSimulatedPart(options)), options, unused);
  }

  async measure(given: MeasureOptions): Promise<MeasureResult> {
    const options = checkOptions("measure", given);
    return this.testChip(measureCall(options), options, optionsBeyondMeasure(given, options));
  }

  async measureSeries(given: SeriesOptions): Promise<SeriesResult> {
    const options = checkOptions("measureSeries", given);
    return this.testChip(seriesCall(options), options, optionsBeyondMeasure(given, options));
  }

  async compare(given: CompareOptions): Promise<CompareResult> {
    const options = checkOptions("compare", given);
    return this.testChip(compareCall(options), options, unusedOptions(given, ["suite", "vectors"]));
  }

  async calibrate(given?: CalibrateOptions): Promise<CalibrateResult> {
    const options = checkOptions("calibrate", given);
    const who = identityOf(options);
    return this.withDriver({}, async (signal) => {
      const result = await this.perform(await calibrateCall(options), { ...options, signal }, { cautions: [] });
      this.boardDriver.calibration = result.fixture.calibration;
      return withWarnings(result, await this.log.add(checkOfCalibration(this.log.address, who, result)));
    });
  }

  async doctor(given?: DoctorOptions): Promise<DoctorResult> {
    const options = checkOptions("doctor", given);
    const who = identityOf(options);
    const prepared = awaitedLater(doctorCall(options));
    return this.withDriver(options, async (signal) => {
      const { log } = this;
      const call = await prepared;
      const context = { cautions: [], firstRecord: await firstRecordOf(log, call) };
      const result = await this.perform(call, { ...options, signal }, context);
      const unrecorded = await log.add(checkOfDoctor(log.address, who, call, result));
      const standing = result.verdict === "pass" && log.doubt ? [message("takes-no-parts", { fault: log.doubt })] : [];
      return withWarnings(result, [...standing, ...unrecorded]);
    });
  }

  powerDown(): Promise<void> {
    return this.withDriver({}, () => this.boardDriver.powerDown());
  }

  close(): Promise<void> {
    this.closing.abort();
    this.closed ??= this.lastTurn.then(() => this.boardDriver.close());
    return this.closed;
  }

  /** Gives `work` the driver to itself. It may switch the socket's power, so the latch is lost to `apply`. */
  withDriver<Result>(options: CallOptions, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    return this.inTurn(options, (signal) => {
      this.manual = undefined;
      return work(signal);
    });
  }

  /** A simulated bench knows what its chip is marked as. */
  private withSimulatedPart<Options extends PartOptions & { readonly atSpeed?: boolean }>(options: Options): Options {
    const namesNothing = [options.part, options.maker, options.sheet].every((each) => each === undefined);
    return namesNothing && !options.atSpeed ? { ...options, part: this.feeder?.part.name } : options;
  }

  /** A bench in doubt still tests outside a lot, since that helps to find its fault. But no result may hide it. */
  private testChip<Result extends TestResult>(
    preparing: Promise<BenchCall<Result>>,
    options: CallOptions & RecordingOptions,
    unused: readonly Caution[],
  ): Promise<Result> {
    const prepared = awaitedLater(preparing);
    return this.withDriver(options, async (signal) => {
      const { cautions, known } = this.log;
      const result = await this.perform(await prepared, { ...options, signal }, { cautions: [...unused, ...cautions] });
      // This one names the store, and so stays out of a recording.
      return known.unread ? amended(result, { cautions: [{ kind: "bench-record", ...known.unread }] }) : result;
    });
  }

  private async perform<Result extends object>(
    call: BenchCall<Result>,
    { signal, onRecording: write }: RecordingOptions & { readonly signal: AbortSignal },
    context: CallContext,
  ): Promise<Result> {
    const work = (driver: Driver): Promise<Result> => call.perform(driver, signal, context);
    if (!write) return work(this.boardDriver);
    const { recorded } = await import("../recording/recorder.js");
    const head = { command: call.command, options: call.recordedOptions(), context };
    return recorded(head, { driver: this.boardDriver, signal, write }, work);
  }

  private inTurn<Result>(options: CallOptions, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.closed) return Promise.reject(new SegbenchError("usage", "The bench is closed."));
    const signal = options.signal ? AbortSignal.any([options.signal, this.closing.signal]) : this.closing.signal;
    const result = this.lastTurn.then(() => work(signal));
    this.lastTurn = result.catch(() => {});
    return result;
  }
}

export function requireSession(bench: TestBench): Session {
  if (bench instanceof Session) return bench;
  throw new SegbenchError("usage", "Parts are tested on a bench from `openBench`.");
}
