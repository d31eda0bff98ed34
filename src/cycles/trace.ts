/** A stretch of cycles as they were observed, and how to play it again. */

import { expectedReadings } from "../chip/model.js";
import { LD, type Reading, UNKNOWN, type Vector } from "../chip/signals.js";
import { type ApplyOptions, type Driver, readAll } from "../hardware/driver.js";
import { type Batch, batchOf } from "../vectors/stimulus.js";

export interface Trace {
  /** What the latch should hold before the first vector. */
  readonly held: number;
  readonly vectors: readonly Vector[];
  readonly readings: readonly Reading[];
  /** Milliseconds of rest before the cycles that had one. */
  readonly rests: ReadonlyMap<number, number>;
}

export function excerpt(trace: Trace, length: number): Trace {
  return { ...trace, vectors: trace.vectors.slice(0, length), readings: trace.readings.slice(0, length) };
}

/** The cycles that differ from the model. */
export function mismatchesIn(trace: Trace): number[] {
  return expectedReadings(trace).flatMap((expected, cycle) =>
    expected === UNKNOWN || expected === trace.readings[cycle] ? [] : [cycle],
  );
}

function batchesOf({ vectors, rests }: Omit<Trace, "readings">): Batch[] {
  const starts = [...new Set([0, ...rests.keys()])].filter((start) => start < vectors.length);
  return starts.map((start, index) => batchOf(vectors.slice(start, starts[index + 1]), rests.get(start)));
}

/** Loads the latch as the trace found it, then applies the trace's vectors and rests. */
export async function replay(driver: Driver, trace: Omit<Trace, "readings">, options?: ApplyOptions): Promise<Trace> {
  if (trace.held !== UNKNOWN) await readAll(driver, [LD | trace.held, trace.held], options);
  const readings: Reading[] = [];
  for (const { vectors, restMs } of batchesOf(trace)) {
    if (restMs) await driver.rest(restMs);
    readings.push(...(await readAll(driver, vectors, options)));
  }
  return { ...trace, readings };
}
