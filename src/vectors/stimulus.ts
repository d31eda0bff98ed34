import type { Vector } from "../chip/signals.js";
import type { Message } from "../errors/message.js";

/** Vectors applied back to back. */
export interface Batch {
  readonly vectors: Uint8Array;
  /** How long the inputs rest, as they are, before the first of them. */
  readonly restMs?: number;
}

/** What a run applies. */
export interface Stimulus {
  readonly name: string;
  readonly seed?: number;
  /** For the result: how a file was read, where that may surprise. */
  readonly warnings?: readonly Message[];
  /** Has every single-input transition, and the long holds. */
  readonly thorough?: boolean;
  /** One pass only opens the run, and the board then replays stretches that come from the seed. */
  readonly isStress?: boolean;
  /** Cycles in one pass. */
  readonly length: number;
  /** The next pass: the same every time, but for the random suite, which goes on. */
  pass(): Iterable<Batch>;
}

export function batchOf(vectors: readonly Vector[], restMs?: number): Batch {
  return { vectors: Uint8Array.from(vectors), restMs };
}

/** A batch costs a round trip to the board, so one that needs no rest goes on the end of the one before. */
export function joinedBatches(batches: readonly Batch[]): Batch[] {
  const joined: Batch[] = [];
  for (const batch of batches) {
    const before = batch.restMs ? undefined : joined.pop();
    joined.push(before ? batchOf([...before.vectors, ...batch.vectors], before.restMs) : batch);
  }
  return joined;
}

export function fixedStimulus(name: string, batches: readonly Batch[]): Stimulus {
  return { name, length: batches.reduce((sum, batch) => sum + batch.vectors.length, 0), pass: () => batches };
}
