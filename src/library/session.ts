/** An open bench. The library exports it as a TestBench; the front ends and the inspection use a little more. */

import { type CalibrateResult, calibrateBench } from "../bench/calibrate.js";
import { type DoctorResult, examine } from "../checks/doctor/doctor.js";
import { identifyPart } from "../checks/limits/identify.js";
import { measurePart } from "../checks/measure.js";
import { compareWithSet } from "../checks/reference/compare.js";
import { loadReferenceSet, partOfSet, requireSamePart } from "../checks/reference/set.js";
import { runTest } from "../checks/run.js";
import { interruption, SegbenchError } from "../errors/error.js";
import { type Message, messageIn } from "../errors/message.js";
import type { Driver, DriverName } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import type { CalibrateOptions } from "../options/bench.js";
import type { CallOptions, CompareOptions, MeasureOptions, RunOptions, VectorInput } from "../options/chip-tests.js";
import { amended } from "../results/conclusion.js";
import type { CompareResult, MeasureResult, RunResult } from "../results/records.js";
import { MAX_VECTORS } from "../vectors/collector.js";
import { suite } from "../vectors/suites.js";
import { checkOptions } from "./arguments.js";
import { Manual } from "./manual.js";
import { resolvePart } from "./part-options.js";
import { planRun, type RunRequest } from "./run-plan.js";
import type { AppliedCycle, TestBench } from "./types.js";
import { unusedOptions } from "./unused-options.js";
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

/** The checks give the result so far when they are aborted. */
export function requireFinished<Result extends { readonly interrupted: boolean }>(result: Result): Result {
  if (result.interrupted) throw interruption();
  return result;
}

/** For work that begins at once, and whose failure is reported when its call has its turn. */
function awaitedLater<Result>(work: Promise<Result>): Promise<Result> {
  work.catch(() => {});
  return work;
}

export class Session implements TestBench {
  readonly boardDriver: Driver;
  readonly feeder: Feeder | undefined;
  /** What the doctor last found wrong with the bench. Null until it has, and once a check has passed. */
  failedCheck: Message | null = null;
  private readonly closing = new AbortController();
  private closed: Promise<void> | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private manual: Manual | undefined;
  private vector = TRANSPARENT_ZERO;

  constructor(boardDriver: Driver, feeder?: Feeder) {
    this.boardDriver = boardDriver;
    this.feeder = feeder;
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
    const cautions = unusedOptions(
      given,
      options.atSpeed ? ["electrical", "reference"] : ["timing", "electrical", "reference"],
    );
    const request = awaitedLater(planRun(options));
    const result = await this.withDriver(options, async (signal) => this.runNow(await request, signal));
    return amended(options.resultOnAbort ? result : requireFinished(result), { cautions });
  }

  async measure(given: MeasureOptions): Promise<MeasureResult> {
    const options = checkOptions("measure", given);
    const untimed = options.timing === false ? (["atSpeed"] as const) : [];
    const cautions = unusedOptions(given, [...untimed, "reference", "suite", "vectors"]);
    const { onProgress, timing, electrical } = options;
    const part = awaitedLater(resolvePart(options));
    const result = await this.withDriver(options, async (signal) =>
      measurePart(this.boardDriver, await part, { signal, onProgress, timing, electrical }),
    );
    return amended(requireFinished(result), { cautions });
  }

  async compare(given: CompareOptions): Promise<CompareResult> {
    const options = checkOptions("compare", given);
    const cautions = unusedOptions(given, ["suite", "vectors"]);
    const { onProgress, electrical, sheet } = options;
    return this.withDriver(options, async (signal) => {
      const set = await loadReferenceSet(options.reference);
      const own = partOfSet(set);
      const maker = options.maker ?? (options.part === undefined ? own.maker : undefined) ?? undefined;
      const part = await resolvePart({ part: options.part ?? own.marking, maker, sheet });
      requireSamePart(set, part);
      const result = await compareWithSet(this.boardDriver, set, { signal, onProgress, electrical, part });
      return amended(requireFinished(result), { cautions });
    });
  }

  async calibrate(given?: CalibrateOptions): Promise<CalibrateResult> {
    const { vcc } = checkOptions("calibrate", given);
    return this.withDriver({}, () => calibrateBench(this.boardDriver, vcc));
  }

  async doctor(options: CallOptions = {}): Promise<DoctorResult> {
    const result = await this.withDriver(options, (signal) => examine(this.boardDriver, { signal }));
    this.failedCheck = result.error ? messageIn(result.error) : null;
    return result;
  }

  /** Before anything goes on record. A bench that has failed its check would have its faults blamed on the parts. */
  requireSound(): void {
    if (this.failedCheck === null) return;
    throw new SegbenchError("wiring", message("takes-no-parts", { fault: this.failedCheck }));
  }

  /** Ends what `apply` began. */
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

  private runNow(request: RunRequest, signal: AbortSignal): Promise<RunResult> {
    const stimulus = request.stimulus ?? suite(this.boardDriver.defaultSuite);
    const part = request.part ?? (this.feeder && identifyPart(this.feeder.part.name));
    return runTest(this.boardDriver, { ...request, stimulus, part, signal });
  }

  private inTurn<Result>(options: CallOptions, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.closed) return Promise.reject(new SegbenchError("usage", "The bench is closed."));
    const signal = options.signal ? AbortSignal.any([options.signal, this.closing.signal]) : this.closing.signal;
    const result = this.lastTurn.then(() => work(signal));
    this.lastTurn = result.catch(() => {});
    return result;
  }
}
