/** Fault models: the reference model with a stage or two replaced, and how well one explains a trace. */
import { display, latch } from "../../chip/model.js";
import { CODES, differingSegments, type Reading, UNKNOWN, type Vector } from "../../chip/signals.js";
import { UNTRUSTED } from "../comparator.js";
import type { Finding } from "../results.js";
import type { Trace } from "../trace.js";

export interface Moment {
  readonly held: number;
  readonly vector: Vector;
  readonly previous: Vector;
  /** The inputs rested before this vector. */
  readonly rested: boolean;
}

export interface Fault extends Finding {
  /** What the chip makes of its inputs. */
  readonly sense?: (vector: Vector) => Vector;
  /** What its latch holds next. */
  readonly store?: (moment: Moment) => number;
  /** What it means to show, or UNKNOWN where this model does not say. */
  readonly show?: (held: number, vector: Vector) => Reading;
  /** What its outputs make of that. */
  readonly drive?: (reading: Reading) => Reading;
}

/** The opening cycles, which tell what a faulty latch held to begin with. */
const OPENING = 128;

const BITS_SET = Array.from({ length: 128 }, (_, mask) => mask.toString(2).replaceAll("0", "").length);

function wrongSegments(
  faults: readonly Fault[],
  trace: Trace,
  start: number,
  cycles: number,
  giveUpAt: number,
): number {
  const senses = faults.flatMap((fault) => fault.sense ?? []);
  const drives = faults.flatMap((fault) => fault.drive ?? []);
  const store = faults.find((fault) => fault.store)?.store;
  const show = faults.find((fault) => fault.show)?.show ?? display;
  let held = start;
  let previous = UNKNOWN;
  let wrong = 0;
  for (let cycle = 0; cycle < cycles && wrong < giveUpAt; cycle++) {
    let vector = trace.vectors[cycle] ?? 0;
    for (const sense of senses) vector = sense(vector);
    const rested = trace.rests.has(cycle);
    held = store ? store({ held, vector, previous: cycle ? previous : vector, rested }) : latch(held, vector);
    previous = vector;
    let reading = show(held, vector);
    const observed = trace.readings[cycle] ?? 0;
    if (reading === UNKNOWN || observed & UNTRUSTED) continue;
    for (const drive of drives) reading = drive(reading);
    wrong += BITS_SET[differingSegments(reading, observed)] ?? 0;
  }
  return wrong;
}

/** How many segment readings the faults, together, leave unexplained. Stops counting at `giveUpAt`. */
export function residual(
  faults: readonly Fault[],
  traces: readonly Trace[],
  giveUpAt = Number.POSITIVE_INFINITY,
): number {
  let wrong = 0;
  for (const trace of traces) {
    const { length } = trace.vectors;
    let start = 0;
    let fewest = Number.POSITIVE_INFINITY;
    for (const code of CODES) {
      const count = wrongSegments(faults, trace, code, Math.min(OPENING, length), Math.min(fewest, giveUpAt));
      if (count < fewest) [start, fewest] = [code, count];
    }
    wrong += wrongSegments(faults, trace, start, length, giveUpAt - wrong);
    if (wrong >= giveUpAt) break;
  }
  return wrong;
}

export function explains(faults: readonly Fault[], traces: readonly Trace[]): boolean {
  return residual(faults, traces, 1) === 0;
}
