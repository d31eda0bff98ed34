/** Compares a stream of cycles with the model, in constant memory. */
import { display, latch } from "../chip/model.js";
import { formatReading, type Reading, UNKNOWN, unpackInputs, type Vector } from "../chip/signals.js";
import type { Cycle, LoggedMismatch, Mismatch } from "../results/records.js";
import type { Trace } from "./trace.js";

const MISMATCHES_KEPT = 100;
const LEAD_UP = 4;
/** How many past cycles are kept, for a mismatch's lead-up and for the diagnosis. */
const HISTORY = 64;
/** The most cycles that the diagnosis gets, which is enough for the whole standard suite. */
const EVIDENCE_CYCLES = 11_000;

/** Marks a reading that the link may have damaged. It moves the model on, and is not compared. */
export const UNTRUSTED = 0x8000;

/** For the mismatch log and the waveform. `describe` is good until the listener returns. */
export interface CycleListeners {
  readonly onCycle?: (cycle: number, vector: Vector, expected: Reading, observed: Reading) => void;
  readonly onMismatch?: (describe: () => LoggedMismatch) => void;
}

export function cycleOf(cycle: number, vector: Vector, expected: Reading, observed: Reading): Cycle {
  return {
    cycle,
    inputs: unpackInputs(vector),
    expected: expected === UNKNOWN ? null : formatReading(expected),
    observed: formatReading(observed),
  };
}

export class Comparator {
  applied = 0;
  compared = 0;
  mismatchCount = 0;
  held = UNKNOWN;
  readonly mismatches: Mismatch[] = [];
  /** From a little before the first mismatch on. */
  evidence: (Trace & { vectors: Vector[]; readings: Reading[]; rests: Map<number, number> }) | undefined;

  private readonly listeners: CycleListeners;
  private readonly history = Array.from({ length: HISTORY }, () => ({
    vector: 0,
    observed: 0,
    heldBefore: 0,
    restMs: 0,
  }));
  private restMs = 0;
  /** The history is unbroken from this cycle on. */
  private knownFrom = 0;
  private isEvidenceClosed = false;

  constructor(listeners: CycleListeners = {}) {
    this.listeners = listeners;
  }

  /** The inputs rested this long before the next cycle. */
  rested(ms: number): void {
    this.restMs = ms;
  }

  add(vector: Vector, observed: Reading): void {
    const cycle = this.applied++;
    const slot = this.past(cycle);
    slot.vector = vector;
    slot.observed = observed;
    slot.heldBefore = this.held;
    slot.restMs = this.restMs;
    this.restMs = 0;
    this.held = latch(this.held, vector);
    const expected = observed & UNTRUSTED ? UNKNOWN : display(this.held, vector);
    if (this.evidence) this.keep(cycle);
    this.listeners.onCycle?.(cycle, vector, expected, observed);
    if (expected === UNKNOWN) return;
    this.compared++;
    if (observed !== expected) this.mismatch(cycle, expected);
  }

  /** Counts cycles that the board compared itself, and takes up again with `held` in the latch. */
  skip({ cycles, mismatches, held }: { cycles: number; mismatches: number; held: number }): void {
    this.applied += cycles;
    this.compared += cycles;
    this.mismatchCount += mismatches;
    this.held = held;
    this.knownFrom = this.applied;
    this.isEvidenceClosed = this.evidence !== undefined;
  }

  private past(cycle: number): (typeof this.history)[number] {
    return this.history[cycle % HISTORY] as (typeof this.history)[number];
  }

  private describe(cycle: number): Cycle {
    const { vector, observed, heldBefore } = this.past(cycle);
    return cycleOf(cycle, vector, display(latch(heldBefore, vector), vector), observed);
  }

  private mismatch(cycle: number, expected: Reading): void {
    const describe = (): Mismatch => ({ ...this.describe(cycle), expected: formatReading(expected) });
    if (this.mismatchCount++ < MISMATCHES_KEPT) this.mismatches.push(describe());
    this.listeners.onMismatch?.(() => {
      const count = Math.min(cycle - this.knownFrom, LEAD_UP);
      const leadUp = Array.from({ length: count }, (_, index) => this.describe(cycle - count + index));
      return { ...describe(), held: this.held === UNKNOWN ? null : this.held, leadUp };
    });
    if (this.evidence) return;
    const first = Math.max(this.knownFrom, cycle - HISTORY + 1);
    this.evidence = { held: this.past(first).heldBefore, vectors: [], readings: [], rests: new Map() };
    for (let earlier = first; earlier <= cycle; earlier++) this.keep(earlier);
  }

  private keep(cycle: number): void {
    const { evidence } = this;
    if (!evidence || this.isEvidenceClosed || evidence.vectors.length === EVIDENCE_CYCLES) return;
    const { vector, observed, restMs } = this.past(cycle);
    if (restMs) evidence.rests.set(evidence.vectors.length, restMs);
    evidence.vectors.push(vector);
    evidence.readings.push(observed);
  }
}
