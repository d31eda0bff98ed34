/** The library's interface. All of it is a promise to users. What segbench returns may gain members. */

import type { CalibrateResult } from "../bench/calibrate.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import type { CalibrateOptions, DoctorOptions } from "../options/bench.js";
import type {
  ApplyOptions,
  CompareOptions,
  MeasureOptions,
  RunOptions,
  SeriesOptions,
  VectorInput,
} from "../options/chip-tests.js";
import type { CompareResult, Cycle, MeasureResult, RunResult, SeriesResult } from "../results/records.js";

export interface AppliedCycle extends Cycle {
  /** Null where nothing was expected. */
  readonly match: boolean | null;
  readonly simulated: boolean;
}

/** Calls take turns, in the order in which they were made. */
export interface TestBench {
  readonly name: string;
  readonly simulated: boolean;
  readonly driver: "native" | "firmata";
  /** The socket stays powered, and the latch holds, from one call to the next. Any other call powers it down. */
  apply(vector: VectorInput, options?: ApplyOptions): Promise<AppliedCycle>;
  apply(vectors: Iterable<VectorInput>, options?: ApplyOptions): Promise<AppliedCycle[]>;
  run(options?: RunOptions): Promise<RunResult>;
  measure(options: MeasureOptions): Promise<MeasureResult>;
  /** Measures the chip several times. Its verdict is the worst of theirs. */
  measureSeries(options: SeriesOptions): Promise<SeriesResult>;
  compare(options: CompareOptions): Promise<CompareResult>;
  /** Needs an empty socket. The bench uses it from then on, and its record keeps it. */
  calibrate(options?: CalibrateOptions): Promise<CalibrateResult>;
  /** Needs a good chip. It goes on the bench's record, and a bench that fails takes no parts until it passes. */
  doctor(options?: DoctorOptions): Promise<DoctorResult>;
  /** Ends what `apply` began, so that the chip can be changed. The bench stays open. */
  powerDown(): Promise<void>;
  /** Powers the socket down and releases the port. Nothing then keeps the process alive. */
  close(): Promise<void>;
}

export interface Model {
  /** The segments a..g that a good chip shows after this vector, or null while its latch has not been loaded. */
  apply(vector: VectorInput): string | null;
}
