/** The options of `apply`, `run`, `measure` and `compare`. */

import type { Level } from "../chip/signals.js";
import type { Cycle, LoggedMismatch, MeasureResult, Progress } from "../results/records.js";
import { SUITE_NAMES, type SuiteName } from "../vectors/suites.js";
import { abortSignal, callback, count, file, type OptionsOf, ofKind, onOff, required } from "./declaration.js";
import { PART_OPTIONS, type PartOptions } from "./part.js";
import { RECORDING_OPTIONS, type RecordingOptions } from "./recording.js";
import { TAG_OPTIONS, type TagOptions } from "./tags.js";

/** A code, or some inputs. What is left out keeps its value: at first code 0, LD high, BI and Ph low. */
export type VectorInput =
  | number
  | {
      readonly code?: number;
      readonly ld?: Level | boolean;
      readonly bi?: Level | boolean;
      readonly ph?: Level | boolean;
    };

export const APPLY_OPTIONS = {
  /** Aborting powers the socket down, and rejects with an error of kind `interrupted`. */
  signal: abortSignal(),
};
export interface ApplyOptions extends OptionsOf<typeof APPLY_OPTIONS> {}

export const CALL_OPTIONS = { ...APPLY_OPTIONS, onProgress: callback<(progress: Progress) => void>() };
export interface CallOptions extends OptionsOf<typeof CALL_OPTIONS> {}

const CYCLE_OPTIONS = {
  /** Gets every mismatch, where the result keeps the first 100. */
  onMismatch: callback<(mismatch: LoggedMismatch) => void>(),
  /** Gets every cycle that the computer compares, in order, such as for a waveform. */
  onEachCycle: callback<(cycle: Cycle) => void>(),
};
export interface CycleOptions extends OptionsOf<typeof CYCLE_OPTIONS> {}

export const RUN_OPTIONS = {
  ...CALL_OPTIONS,
  ...PART_OPTIONS,
  suite: ofKind<SuiteName>("suite", {
    help: "Which vectors to apply [default: standard, or quick on Firmata]",
    choices: SUITE_NAMES,
  }),
  /** In place of a suite: a vector file's path, or the vectors. */
  vectors: ofKind<string | URL | Iterable<VectorInput>>("vectors", {
    help: "Your own vectors: CSV, TSV or minipro's XML; - is standard input",
  }),
  seed: count({ help: "Replays a random run or a stress run" }),
  /** Read every cycle as soon as the sheet of `part` allows. */
  atSpeed: onOff({ help: "Read every cycle as soon as the sheet of --part allows" }),
  /** Repeat until this time is up. The pass under way is finished. */
  forMs: ofKind<number>("duration", { help: "Repeat for a time, such as 8h", flag: "for" }),
  repeat: count({ help: "Repeat this many times" }),
  stopOnFail: ofKind<boolean>("truthy", { help: "Stop at the first mismatch" }),
  ...CYCLE_OPTIONS,
  /** An abort then gives the result so far, which is never a pass, and does not reject. */
  resultOnAbort: onOff(),
  ...TAG_OPTIONS,
  ...RECORDING_OPTIONS,
};
export interface RunOptions extends PartOptions, TagOptions, RecordingOptions, OptionsOf<typeof RUN_OPTIONS> {}

export const MEASURE_OPTIONS = {
  ...CALL_OPTIONS,
  ...PART_OPTIONS,
  /** What the chip is marked as: any 4543's name or order code. */
  part: required(PART_OPTIONS.part),
  /** False leaves the timing out. */
  timing: onOff(),
  /** False leaves the electrical tests out. */
  electrical: onOff(),
  /** Gets every mismatch of the functional test. */
  onMismatch: { ...CYCLE_OPTIONS.onMismatch, cameLater: true as const },
  /** Gets every cycle of the functional test, in order. */
  onEachCycle: { ...CYCLE_OPTIONS.onEachCycle, cameLater: true as const },
  ...TAG_OPTIONS,
  ...RECORDING_OPTIONS,
};
export interface MeasureOptions
  extends Omit<PartOptions, "part">,
    TagOptions,
    RecordingOptions,
    OptionsOf<typeof MEASURE_OPTIONS> {}

export const SERIES_OPTIONS = {
  ...MEASURE_OPTIONS,
  /** How many times to measure the chip. */
  repeat: required(count({ help: "Measure this many times, and give each figure's mean and scatter" })),
  /** An abort after the first repeat then gives the series so far, which is never a pass, and does not reject. */
  resultOnAbort: onOff(),
  /** Gets each repeat's own result as it ends, and its number, counting from 1. */
  onRepeat: { ...callback<(result: MeasureResult, repeat: number) => void>(), cameLater: true as const },
};
export interface SeriesOptions
  extends MeasureOptions,
    Pick<OptionsOf<typeof SERIES_OPTIONS>, "repeat" | "resultOnAbort" | "onRepeat"> {}

export const COMPARE_OPTIONS = {
  ...CALL_OPTIONS,
  ...PART_OPTIONS,
  /** What the chip is marked as. A set of any other part is refused. */
  part: { ...PART_OPTIONS.part, help: "Refuse a set of any other part" },
  /** The path or the content of a file from `segbench reference export`. */
  reference: required(file()),
  /** False compares on timing alone. */
  electrical: onOff(),
  ...TAG_OPTIONS,
  ...RECORDING_OPTIONS,
};
export interface CompareOptions
  extends Omit<PartOptions, "part">,
    TagOptions,
    RecordingOptions,
    OptionsOf<typeof COMPARE_OPTIONS> {}
