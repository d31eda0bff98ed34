/** The segbench library (docs/library.md). */
import { display, latch } from "./chip/model.js";
import { formatReading, UNKNOWN } from "./chip/signals.js";
import { openSession } from "./library/open.js";
import type { Model, OpenOptions, TestBench } from "./library/types.js";
import { nextVector, TRANSPARENT_ZERO } from "./library/vector-input.js";

export type { CompareResult, Finding, MeasureResult, Mismatch, Progress, RunResult } from "./checks/results.js";
export { type ErrorKind, SegbenchError } from "./errors.js";
export type { AppliedCycle, Model, OpenOptions, RunOptions, TestBench, VectorInput } from "./library/types.js";

export function openBench(options: OpenOptions = {}): Promise<TestBench> {
  return openSession(options);
}

/** A 4543 as the data sheets describe it, just powered up. */
export function createModel(): Model {
  let vector = TRANSPARENT_ZERO;
  let held = UNKNOWN;
  return {
    apply(input) {
      vector = nextVector(vector, input);
      held = latch(held, vector);
      const reading = display(held, vector);
      return reading === UNKNOWN ? null : formatReading(reading);
    },
  };
}
