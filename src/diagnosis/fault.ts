/** Fault models: the reference model with a stage or two replaced, and how well one explains a trace. */
import { display, latch } from "../chip/model.js";
import { CODE, CODES, differingSegments, LD, type Reading, SEGMENTS, UNKNOWN, type Vector } from "../chip/signals.js";
import { UNTRUSTED } from "../cycles/comparator.js";
import type { Trace } from "../cycles/trace.js";
import type { Finding } from "../results/records.js";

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
const OPENING_CYCLES = 128;

const BITS_SET = Array.from({ length: 128 }, (_, mask) => mask.toString(2).replaceAll("0", "").length);

interface Counting {
  /** What a cycle counts as where the faults predict nothing. */
  readonly unpredicted: number;
  readonly giveUpAt: number;
}

/** A chip with several faults at once. */
interface Stages {
  readonly senses: readonly NonNullable<Fault["sense"]>[];
  readonly store: Fault["store"];
  readonly show: NonNullable<Fault["show"]>;
  readonly drives: readonly NonNullable<Fault["drive"]>[];
}

function stagesOf(faults: readonly Fault[]): Stages {
  return {
    senses: faults.flatMap((fault) => fault.sense ?? []),
    store: faults.find((fault) => fault.store)?.store,
    show: faults.find((fault) => fault.show)?.show ?? display,
    drives: faults.flatMap((fault) => fault.drive ?? []),
  };
}

function wrongSegmentsInTrace(
  { senses, store, show, drives }: Stages,
  trace: Trace,
  start: number,
  cycles: number,
  count: Counting,
): number {
  const sensed = (vector: Vector): Vector => senses.reduce((bits, sense) => sense(bits), vector);
  /** Only the LD wire falls ahead of the data. If another wire shuts the latch as data changes, it may hold anything. */
  const racesLatch = (appliedBefore: Vector, sensedBefore: Vector, sensedNow: Vector): boolean => {
    const latchShuts = (sensedBefore & ~sensedNow & LD) !== 0;
    const dataChanges = ((sensedBefore ^ sensedNow) & CODE) !== 0;
    if (!latchShuts || !dataChanges) return false;
    const staysOpenWithLdWireLow = (sensed(appliedBefore & ~LD) & LD) !== 0;
    return staysOpenWithLdWireLow;
  };
  let held = start;
  let previous = sensed(trace.vectors[0] ?? 0);
  let wrong = 0;
  for (let cycle = 0; cycle < cycles && wrong < count.giveUpAt; cycle++) {
    const vector = sensed(trace.vectors[cycle] ?? 0);
    held = store ? store({ held, vector, previous, rested: trace.rests.has(cycle) }) : latch(held, vector);
    if (!store && racesLatch(trace.vectors[cycle - 1] ?? 0, previous, vector)) held = UNKNOWN;
    previous = vector;
    let reading = show(held, vector);
    const observed = trace.readings[cycle] ?? 0;
    if (reading === UNKNOWN) wrong += count.unpredicted;
    if (reading === UNKNOWN || observed & UNTRUSTED) continue;
    for (const drive of drives) reading = drive(reading);
    wrong += BITS_SET[differingSegments(reading, observed)] ?? 0;
  }
  return wrong;
}

/** A faulty latch may have held anything when the trace began, so the faults get the code that suits them best. */
function likeliestStart(stages: Stages, trace: Trace, { unpredicted, giveUpAt }: Counting): number {
  const cycles = Math.min(OPENING_CYCLES, trace.vectors.length);
  let best = { code: 0, wrong: giveUpAt };
  for (const code of CODES) {
    const wrong = wrongSegmentsInTrace(stages, trace, code, cycles, { unpredicted, giveUpAt: best.wrong });
    if (wrong < best.wrong) best = { code, wrong };
  }
  return best.code;
}

function wrongSegmentsInTraces(faults: readonly Fault[], traces: readonly Trace[], counting: Counting): number {
  const stages = stagesOf(faults);
  let wrong = 0;
  for (const trace of traces) {
    const start = likeliestStart(stages, trace, counting);
    wrong += wrongSegmentsInTrace(stages, trace, start, trace.vectors.length, {
      ...counting,
      giveUpAt: counting.giveUpAt - wrong,
    });
    if (wrong >= counting.giveUpAt) break;
  }
  return wrong;
}

/** How many segment readings the faults, together, do not predict. Stops counting at `giveUpAt`. */
export function residual(
  faults: readonly Fault[],
  traces: readonly Trace[],
  giveUpAt = Number.POSITIVE_INFINITY,
): number {
  return wrongSegmentsInTraces(faults, traces, { unpredicted: SEGMENTS.length, giveUpAt });
}

/** Whether no reading contradicts the faults. */
export function explains(faults: readonly Fault[], traces: readonly Trace[]): boolean {
  return wrongSegmentsInTraces(faults, traces, { unpredicted: 0, giveUpAt: 1 }) === 0;
}
